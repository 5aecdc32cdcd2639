#include "plugin/sources/stored_depth.h"

#include <png.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <new>
#include <vector>

#include "core/plane/stretch.h"
#include "glue/i18n.h"
#include "plugin/sources/decode.h"
#include "plugin/sources/registration.h"

namespace bokeh {
namespace {

constexpr unsigned version = 1;
// GIMP calls an XCF file corrupt if it holds a text of over 16 MiB.
constexpr int most_mebibytes = 12;
constexpr std::size_t most_letters = std::size_t{most_mebibytes} << 20U;
// Room for the fingerprint and the miniature.
constexpr std::size_t fingerprint_letters = 200'000;
// A placement that moves no corner by this share of the picture is the same.
constexpr double same_placement = 2e-4;
// A depth that is this near to an 8-bit level came from one.
constexpr float level_tolerance = 1e-3F;

struct Parts {
  std::string_view map;
  std::string_view fingerprint;
  std::string_view miniature;
};

Parts parts_of(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  const std::string_view tag = text.substr(0, text.find(':'));
  unsigned found = 0;
  const char* const end = tag.data() + tag.size();
  if (tag == text || std::from_chars(tag.data(), end, found).ptr != end || found == 0) {
    throw_damaged();
  }
  if (found > version) {
    throw FileError(_("it is from a newer version of Bokeh Blur"));
  }
  if (text.size() >= most_letters) {
    throw FileError(format_message(_("it is too large: over %d MB"), most_mebibytes));
  }
  text.remove_prefix(tag.size() + 1);
  const auto take = [&text] {
    const std::string_view part = text.substr(0, text.find(':'));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
  };
  return {take(), take(), take()};
}

Plane read_png(std::string_view base64) {
  return to_plane(decode(from_base64(base64), most_map_pixels));
}

bool has_eight_bits(const Plane& depth) {
  for (int y = 0; y < depth.area().height; ++y) {
    if (std::any_of(depth.row(y), depth.row(y) + depth.area().width, [](float value) {
          return std::abs(255 * value - std::floor(255 * value + 0.5F)) > level_tolerance;
        })) {
      return false;
    }
  }
  return true;
}

template <class Sample>
std::string write_png(const Plane& plane) {
  std::vector<Sample> samples(plane.area().count());
  auto next = samples.begin();
  for (int y = 0; y < plane.area().height; ++y) {
    next = std::transform(plane.row(y), plane.row(y) + plane.area().width, next, [](float value) {
      const float share = value > 0 ? std::min(value, 1.F) : 0;
      return static_cast<Sample>(std::floor(share * std::numeric_limits<Sample>::max() + 0.5F));
    });
  }
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = plane.area().width;
  image.height = plane.area().height;
  // Masks, which are the largest maps, pack well enough without libpng's slow search for filters.
  image.format = sizeof(Sample) == 1 ? PNG_FORMAT_GRAY : PNG_FORMAT_LINEAR_Y;
  image.flags = sizeof(Sample) == 1 ? PNG_IMAGE_FLAG_FAST : 0;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::vector<guchar> file(size);
  if (png_image_write_to_memory(&image, file.data(), &size, 0, samples.data(), 0, nullptr) == 0) {
    throw std::bad_alloc();
  }
  return take_string(g_base64_encode(file.data(), size));
}

Plane halved(const Plane& depth) {
  const Rect half = at_level(depth.area(), 1);
  return Stretch{depth.area(), half}.apply(depth, half);
}

}  // namespace

std::string write_stored_depth(Plane depth) {
  const auto write = has_eight_bits(depth) ? write_png<std::uint8_t> : write_png<std::uint16_t>;
  for (;; depth = halved(depth)) {
    if (depth.area().count() <= most_map_pixels) {
      if (std::string png = write(depth); png.size() + fingerprint_letters < most_letters) {
        return png.insert(0, std::to_string(version) + ':');
      }
    }
  }
}

std::string with_fingerprint(const std::string& text, const Plane& fingerprint) {
  return text + ':' + write_png<std::uint16_t>(fingerprint);
}

std::string with_picture(const std::string& text, const Host& host, const Image& image) {
  return with_fingerprint(text, fingerprint_of(host, image)) + ':' +
         write_png<std::uint8_t>(miniature_of(host, image).brightness);
}

Placement LastPlacement::steadied(const Placement& found) {
  const std::lock_guard lock(mutex_);
  if (!last_ || last_->turn != found.turn ||
      farthest_apart(last_->from_layer, found.from_layer) > same_placement) {
    last_ = found;
  }
  return *last_;
}

depth::PlacedMap placed(const Plane& stored, const std::vector<depth::Stroke>& strokes,
                        const Placement& placement) {
  return {turned(stored, placement.turn), depth::moved(strokes, affine_of(placement.turn), 1),
          placement.from_layer};
}

// A slight crop or rotation leaves the fingerprint alike, so the miniature is always asked.
std::optional<Placement> fit_stored_depth(std::string_view text, const Host& host,
                                          const Image& image, LastPlacement* last) {
  const Parts parts = parts_of(text);
  if (parts.fingerprint.empty()) {
    return Placement();
  }
  const Plane before = read_png(parts.fingerprint);
  const Plane now = fingerprint_of(host, image);
  if (before.area() != now.area()) {
    throw_damaged();
  }
  const std::optional<Turn> likeliest = find_turn(before, now);
  if (!parts.miniature.empty()) {
    const Plane stored = read_png(parts.miniature);
    if (std::max(stored.area().width, stored.area().height) > miniature_side) {
      throw_damaged();
    }
    if (const auto found = register_with(stored, miniature_of(host, image), likeliest)) {
      const Placement placement{found->first, found->second};
      return last != nullptr ? last->steadied(placement) : placement;
    }
  }
  return likeliest ? std::optional(Placement{*likeliest}) : std::nullopt;
}

Plane read_stored_depth(std::string_view text) {
  return read_png(parts_of(text).map);
}

}  // namespace bokeh
