#include "sources/photo_file.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "glue/i18n.h"
#include "sources/files/exr.h"
#include "sources/files/hdr.h"
#include "sources/files/image_file.h"
#include "sources/files/jpeg_segments.h"
#include "sources/files/tiff_tags.h"
#include "sources/files/turn.h"
#include "sources/phones/heif.h"
#include "sources/phones/heif_boxes.h"
#include "sources/phones/phone_photo.h"

namespace bokeh {
namespace {

constexpr std::size_t signature_bytes = 256;
// Renderers give the sky a distance of 1e10, or the largest that a half float holds.
constexpr float largest_half = 65504;
constexpr float sky_distance = 1e9F;

int orientation_of(Bytes file) {
  return is_jpeg(file) ? orientation_in_exif(find_segments(file).exif) : orientation_in_file(file);
}

void set_photo(Loaded& loaded, Bitmap stored, int orientation) {
  const Bitmap photo = in_linear_light(std::move(stored));
  loaded.pixels = upright(to_buffer(photo), orientation);
  loaded.profile = photo.profile;
  if (photo.lacks_space) {
    loaded.warnings.emplace_back(
        _("there have been too many different colour profiles in one run, so it is worked on as "
          "if it were sRGB"));
  }
}

// One number to a pixel is labelled as a depth is, and so no curve ever changes it. Colours keep
// their space, in which their scale is recognised.
Owned<GeglBuffer> as_map(Bitmap map, int orientation) {
  if (map.channels() == 1) {
    const std::string type = babl_get_name(babl_format_get_type(map.format, 0));
    map.format = babl_format(("Y' " + type).c_str());
  }
  return upright(to_buffer(map), orientation);
}

// The nearest distance over each distance, so that black is infinitely far. Renderers leave 0 where
// they hit nothing, and some measure along a negative axis.
Plane nearness_of(const Bitmap& distances) {
  const float* z = distances.samples<float>().data();
  const Plane reciprocals = Plane::dense({0, 0, distances.size.width, distances.size.height});
  float greatest = std::numeric_limits<float>::min();
  for (int y = 0; y < distances.size.height; ++y) {
    for (float& reciprocal : std::span(reciprocals.row(y), distances.size.width)) {
      const float distance = std::abs(*z);
      z += distances.channels();
      const bool is_sky = distance >= sky_distance || distance == largest_half ||
                          distance < std::numeric_limits<float>::min();
      reciprocal = is_sky ? 0 : 1 / distance;
      greatest = reciprocal > greatest ? reciprocal : greatest;
    }
  }
  return apply(with_holes_filled(reciprocals), reciprocals.area(),
               [greatest](float reciprocal) { return reciprocal / greatest; });
}

std::optional<Plane> depth_in(Bytes file, const std::string& layer,
                              std::vector<std::string>& warnings) {
  if (!is_exr(file)) {
    return phone_depth(file, warnings);
  }
  const ExrMap map = decode_exr_map(file, most_photo_pixels, layer);
  return map.is_distances || !layer.empty() ? std::optional(nearness_of(map.numbers))
                                            : std::nullopt;
}

}  // namespace

Loaded load_photo(const std::string& path, const std::string& layer) {
  const std::string file = read_file(path);
  Loaded loaded;
  if (is_heif(file)) {
    const HeifFile heif(file);
    loaded.exif = heif.exif();
    loaded.xmp = heif.xmp();
    StoredPhoto photo = unblurred_heif(file, heif, loaded.warnings);
    set_photo(loaded, std::move(photo.pixels), photo.orientation);
  } else if (is_jpeg(file)) {
    StoredPhoto photo = unblurred_jpeg(file, loaded.warnings);
    set_photo(loaded, std::move(photo.pixels), photo.orientation);
  } else if (std::optional<Bitmap> photo = decode_image(file, most_photo_pixels, layer)) {
    set_photo(loaded, std::move(*photo), orientation_of(file));
  } else {
    loaded.pixels = load_with_gegl(path, most_photo_pixels);
  }
  return loaded;
}

Loaded load_depth(const std::string& path, const std::string& layer) {
  Loaded loaded;
  const std::optional<Plane> depth = depth_in(read_file(path), layer, loaded.warnings);
  if (!depth) {
    throw FileError(_("it holds no depth"));
  }
  loaded.pixels = to_buffer(*depth);
  return loaded;
}

Loaded load_map(const std::string& path, const std::string& layer) {
  const std::string file = read_file(path);
  Loaded loaded;
  if (is_exr(file)) {
    ExrMap map = decode_exr_map(file, most_photo_pixels, layer);
    loaded.is_distances = map.is_distances;
    loaded.pixels = as_map(std::move(map.numbers), 1);
  } else if (is_heif(file)) {
    loaded.pixels = as_map(HeifFile(file).photo(), 1);
  } else if (std::optional<Bitmap> map = decode_image(file, most_photo_pixels)) {
    loaded.pixels = as_map(std::move(*map), orientation_of(file));
  } else {
    loaded.pixels = load_with_gegl(path, most_photo_pixels);
  }
  return loaded;
}

bool holds_depth(const std::string& path) {
  try {
    const std::string head = read_head(path, signature_bytes);
    return is_exr(head) ? has_picture_and_distances(read_file(path))
                        : (is_heif(head) || is_jpeg(head)) && has_phone_depth(read_file(path));
  } catch (const FileError&) {
    return false;
  }
}

}  // namespace bokeh
