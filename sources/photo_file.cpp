#include "sources/photo_file.h"

#include "core/depth/map/merge_matte.h"
#include "core/plane/arithmetic.h"
#include "glue/i18n.h"
#include "sources/files/decode.h"
#include "sources/files/image_file.h"
#include "sources/files/jpeg_segments.h"
#include "sources/files/tiff_tags.h"
#include "sources/files/turn.h"
#include "sources/phones/heif.h"
#include "sources/phones/jpeg_portrait.h"

namespace bokeh {
namespace {

constexpr std::size_t signature_bytes = 256;

[[noreturn]] void throw_no_depth() {
  throw FileError(_("it holds no depth"));
}

// Damage to the other parts must not cost the user the picture that any viewer shows.
Bitmap unblurred_or_first(Bytes file) {
  try {
    if (const std::string unblurred = find_portrait(file).unblurred; !unblurred.empty()) {
      return decode(unblurred, most_photo_pixels);
    }
  } catch (const FileError&) {
    return decode(file, most_photo_pixels);
  }
  return decode(file, most_photo_pixels);
}

Owned<GeglBuffer> depth_of_jpeg(Bytes file) {
  const JpegPortrait portrait = find_portrait(file);
  if (portrait.depth.empty()) {
    throw_no_depth();
  }
  const Plane stored = to_plane(decode(portrait.depth, most_map_pixels));
  const Plane depth = apply(stored, stored.area(),
                            [&](float number) { return portrait.scale.nearness_of(number); });
  Planes mattes;
  for (const std::string& matte : portrait.mattes) {
    mattes.push_back(to_plane(decode(matte, most_map_pixels)));
  }
  return upright(to_buffer(depth::merge_mattes(depth, mattes)),
                 orientation_in_exif(find_segments(file).exif));
}

Owned<GeglBuffer> depth_of_heif(const HeifFile& file) {
  const std::optional<Bitmap> depth = file.depth();
  if (!depth) {
    throw_no_depth();
  }
  Planes mattes;
  for (const Bitmap& matte : file.mattes()) {
    mattes.push_back(to_plane(matte));
  }
  return to_buffer(depth::merge_mattes(to_plane(*depth), mattes));
}

Owned<GeglBuffer> photo_in(const std::string& path) {
  const std::string file = read_file(path);
  if (is_heif(file)) {
    return to_buffer(HeifFile(file).photo());
  }
  if (is_jpeg(file)) {
    return upright(to_buffer(unblurred_or_first(file)),
                   orientation_in_exif(find_segments(file).exif));
  }
  // GEGL's loader would add a warning of its own.
  if (file.starts_with("\x89PNG") && file.rfind("IEND") == std::string::npos) {
    throw_damaged();
  }
  return upright(load_image(path, most_photo_pixels), orientation_in_file(file));
}

Owned<GeglBuffer> depth_in(const std::string& path) {
  const std::string file = read_file(path);
  if (is_heif(file)) {
    return depth_of_heif(HeifFile(file));
  }
  if (!is_jpeg(file)) {
    throw_no_depth();
  }
  return depth_of_jpeg(file);
}

}  // namespace

Loaded load_photo(const std::string& path, const std::string& /*layer*/) {
  Loaded loaded;
  loaded.pixels = photo_in(path);
  return loaded;
}

Loaded load_depth(const std::string& path, const std::string& /*layer*/) {
  Loaded loaded;
  loaded.pixels = depth_in(path);
  return loaded;
}

Loaded load_map(const std::string& path, const std::string& layer) {
  return load_photo(path, layer);
}

bool holds_depth(const std::string& path) {
  try {
    const std::string head = read_head(path, signature_bytes);
    return is_heif(head) ? HeifFile(read_file(path)).has_depth()
                         : is_jpeg(head) && !find_portrait(read_file(path)).depth.empty();
  } catch (const FileError&) {
    return false;
  }
}

}  // namespace bokeh
