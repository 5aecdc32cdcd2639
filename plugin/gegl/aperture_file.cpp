#include "plugin/gegl/aperture_file.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>
#include <vector>

#include "core/kernel/aperture_shrinker.h"
#include "glue/i18n.h"
#include "plugin/gegl/operation.h"
#include "sources/files/bytes.h"
#include "sources/files/image_file.h"

namespace bokeh {
namespace {

constexpr std::size_t most_pixels = 64'000'000;
constexpr int strip_pixels = 1 << 20;
// A shape whose mean luminance is below this, 6 of 255 in sRGB, is black.
constexpr double black_level = 2e-3;

double total_light(const ApertureImage& image) {
  return std::accumulate(image.light.begin(), image.light.end(), 0.0);
}

ApertureImage to_aperture(GeglBuffer* buffer) {
  const GeglRectangle extent = *gegl_buffer_get_extent(buffer);
  ApertureShrinker by_light(extent.width, extent.height);
  ApertureShrinker by_alpha(extent.width, extent.height);
  bool is_opaque = true;
  const int rows = std::max(1, strip_pixels / extent.width);
  for (int y = 0; y < extent.height; y += rows) {
    const GeglRectangle strip{extent.x, extent.y + y, extent.width,
                              std::min(rows, extent.height - y)};
    std::vector<float> light(static_cast<std::size_t>(strip.width) * strip.height);
    std::vector<float> alpha(light.size());
    std::vector<float> pixels(2 * light.size());
    gegl_buffer_get(buffer, &strip, 1, babl_format("YA float"), pixels.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    for (std::size_t i = 0; i < light.size(); ++i) {
      alpha[i] = std::clamp(pixels[2 * i + 1], 0.0F, 1.0F);
      light[i] = pixels[2 * i] * alpha[i];
      is_opaque = is_opaque && alpha[i] == 1;
    }
    by_light.add_rows(light);
    by_alpha.add_rows(alpha);
  }
  ApertureImage light = std::move(by_light).finish();
  ApertureImage alpha = std::move(by_alpha).finish();
  const bool black_on_transparent =
      !is_opaque && total_light(light) < black_level * total_light(alpha);
  return black_on_transparent ? std::move(alpha) : std::move(light);
}

ApertureImage read_aperture(const std::string& path) {
  ApertureImage image = to_aperture(load_image(path, most_pixels).get());
  if (total_light(image) == 0) {
    throw FileError(_("it is all black or transparent, so it lets no light through"));
  }
  return image;
}

}  // namespace

std::shared_ptr<const ApertureImage> load_aperture(const std::string& path) {
  if (path.empty()) {
    throw SettingsError(_("There is no aperture file. Choose one as \"Aperture file\""));
  }
  static std::mutex mutex;
  static std::string last_identity;
  static std::shared_ptr<const ApertureImage> last_image;
  const std::lock_guard lock(mutex);
  try {
    if (std::string identity = identity_of(path); identity != last_identity) {
      last_image = std::make_shared<const ApertureImage>(read_aperture(path));
      last_identity = std::move(identity);
    }
  } catch (const FileError& error) {
    const OwnedMemory<char> name(g_filename_display_name(path.c_str()));
    // Translators: the second %s is a cause, such as "it is not an image".
    throw SettingsError(
        format_message(_("The aperture file \"%s\" cannot be used: %s"), name.get(), error.what()));
  }
  return last_image;
}

}  // namespace bokeh
