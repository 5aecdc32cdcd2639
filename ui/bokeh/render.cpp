#include "ui/bokeh/render.h"

#include <algorithm>
#include <stdexcept>

#include "glue/formats.h"
#include "glue/i18n.h"
#include "glue/rectangle.h"
#include "ui/bokeh/metadata/exif.h"
#include "ui/bokeh/operations.h"
#include "ui/bokeh/roll_off.h"

namespace bokeh::command {
namespace {

// Whole tiles of the operations, and enough of them to keep all threads busy.
constexpr int strip_rows = 512;

// Writes an area's pixels in a format of floats.
using Draw = std::function<void(Rect area, const Babl* format, float* pixels)>;

std::unique_ptr<Raster> rasterise(Rect extent, const Babl* drawn, const Format& format,
                                  const Encoding& encoding, const Draw& draw,
                                  const Progress& progress) {
  if (std::max(extent.width, extent.height) > format.capacity.longest_side) {
    throw std::runtime_error(format_message(
        _("The format %s takes at most %d pixels to a side. Choose another with --format"),
        format.name, format.capacity.longest_side));
  }
  auto raster = std::make_unique<Raster>(Size{extent.width, extent.height}, encoding);
  const std::size_t row_floats =
      std::size_t{1} * extent.width * babl_format_get_n_components(drawn);
  const auto pixels =
      std::make_unique_for_overwrite<float[]>(row_floats * std::min(strip_rows, extent.height));
  for (int top = 0; top < extent.height; top += strip_rows) {
    const Rect strip{extent.x, extent.y + top, extent.width,
                     std::min(strip_rows, extent.height - top)};
    draw(strip, drawn, pixels.get());
    for_bands(strip, [&](Rect band) {
      raster->set_rows(band.y - extent.y, band.height, drawn,
                       &pixels[row_floats * (band.y - strip.y)]);
    });
    progress(1.0 * (top + strip.height) / extent.height);
  }
  return raster;
}

std::unique_ptr<Raster> render_map(const Buffer& map, const Format& format,
                                   const Progress& progress) {
  const auto draw = [&](Rect area, const Babl* floats, float* pixels) {
    const GeglRectangle rectangle = to_gegl(area);
    gegl_buffer_get(map.get(), &rectangle, 1, floats, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  };
  return rasterise(extent_of(map), gegl_buffer_get_format(map.get()), format,
                   encoding_for_map(format.capacity), draw, progress);
}

// The operation passes a photo through if it cannot blur it.
void check(const Pass& pass) {
  if (const std::string reason = pass.error(); !reason.empty()) {
    throw std::runtime_error(reason);
  }
}

std::unique_ptr<Raster> render_blur(const Pass& pass, const Photo& photo, const Format& format,
                                    const Progress& progress) {
  const Rect extent = pass.extent();
  check(pass);
  const Babl* const own = gegl_buffer_get_format(photo.pixels.get());
  const bool has_alpha = pass.gives_alpha();
  const Encoding encoding = encoding_for(own, photo.profile, has_alpha, format.capacity);
  const float peak =
      photo.is_hdr && encoding.sample <= Sample::u16 ? peak_of(photo.pixels.get()) : 1;
  const auto draw = [&](Rect area, const Babl* floats, float* pixels) {
    pass.render(area, floats, pixels);
    check(pass);
    if (peak > 1) {
      const int channels = babl_format_get_n_components(floats);
      roll_off({pixels, area.count() * channels}, channels, peak);
    }
  };
  return rasterise(extent, output_format(own, has_alpha), format, encoding, draw, progress);
}

void warn_of_losses(const Raster& raster, const Format& format, Photo& photo) {
  const Metadata& metadata = photo.metadata;
  if (raster.has_lost_transparency()) {
    photo.warnings.emplace_back(_("JPEG holds no transparency, so it is laid on white"));
  }
  if ((babl_get_model_flags(gegl_buffer_get_format(photo.pixels.get())) & BABL_MODEL_FLAG_CMYK) !=
      0) {
    photo.warnings.emplace_back(_("Its CMYK is converted to sRGB"));
  }
  if (&format == &exr_format &&
      !(metadata.exif.empty() && metadata.xmp.empty() && metadata.resources.empty())) {
    photo.warnings.emplace_back(_("EXR holds no EXIF, XMP or IPTC data, so that is left out"));
  }
}

}  // namespace

std::unique_ptr<Raster> render(const Request& request, const Format& format, Photo& photo,
                               DepthSource& depth, const Progress& progress) {
  progress(0);
  const Rect area = extent_of(photo.pixels);
  Settings settings = request.starting_point(
      {area.width, area.height},
      request.arguments().has("preset") ? camera_tags_in(photo.metadata.exif) : "");
  const Map map = request.looks_for_depth() ? depth.map_for(photo, settings) : Map();
  if (request.command().task == Task::depth) {
    return render_map(map.pixels, format, progress);
  }
  request.apply_flags(settings);
  take_operations_warnings();  // Those of a photo that has failed.
  std::unique_ptr<Raster> raster =
      render_blur(Pass(settings, photo.pixels, map), photo, format, progress);
  std::ranges::move(take_operations_warnings(), std::back_inserter(photo.warnings));
  warn_of_losses(*raster, format, photo);
  return raster;
}

}  // namespace bokeh::command
