#include "ui/bokeh/photo.h"

#include <utility>

#include "glue/i18n.h"
#include "sources/phones/heif_boxes.h"
#include "ui/bokeh/paths.h"

namespace bokeh::command {
namespace {

constexpr std::size_t signature_bytes = 256;

void add_warnings(const Loaded& loaded, Photo& photo) {
  photo.warnings.insert(photo.warnings.end(), loaded.warnings.begin(), loaded.warnings.end());
}

// bokeh:load hands other formats to GEGL's loaders, some of which give a blank when they fail.
void check_format(Bytes head) {
  if (!head.empty() && format_of_file(head) == nullptr && !is_heif(head)) {
    throw FileError(_("it is no JPEG, HEIC, PNG, TIFF, WebP or EXR file"));
  }
}

void read_metadata(const std::string& path, Photo& photo) {
  const std::string file = read_file(path);
  try {
    if (const Format* const format = format_of_file(file)) {
      photo.metadata = format->read_metadata(file);
    }
  } catch (const std::exception&) {
    photo.warnings.emplace_back(_("Its metadata cannot be read, and is left out"));
  }
}

// `is_with_photo` is what holds_depth() says of the file.
DepthInFile read_depth(const Request& request, const std::string& path, bool is_with_photo,
                       Photo& photo) {
  const std::string layer = request.arguments().text("depth-layer");
  const bool is_phones =
      is_with_photo && format_of_file(read_head(path, signature_bytes)) != &exr_format;
  Loaded map = is_phones ? load_depth(path) : load_map(path, layer);
  add_warnings(map, photo);
  return {share(map.pixels.release()), map.is_distances, is_phones};
}

void find_depth(const Request& request, const Job& job, Photo& photo) {
  const Arguments& arguments = request.arguments();
  if (!job.map.empty()) {
    try {
      photo.depth = read_depth(request, job.map, holds_depth(job.map), photo);
    } catch (const FileError& error) {
      // Translators: the second %s is a cause, such as "it is damaged, and could not be read".
      throw std::runtime_error(format_message(_("Its depth map \"%s\" cannot be read: %s"),
                                              shown(job.map).c_str(), error.what()));
    }
  } else if (const bool has_depth = holds_depth(job.input);
             has_depth || arguments.has("depth-layer")) {
    try {
      photo.depth = read_depth(request, job.input, has_depth, photo);
    } catch (const FileError& error) {
      throw std::runtime_error(
          format_message(_("The file's depth cannot be used: %s"), error.what()));
    }
  }
}

}  // namespace

Photo read_photo(const Request& request, const Job& job) {
  Photo photo;
  try {
    const std::string head = read_head(job.input, signature_bytes);
    check_format(head);
    Loaded loaded = load_photo(job.input, request.arguments().text("layer"));
    add_warnings(loaded, photo);
    photo.pixels = share(loaded.pixels.release());
    photo.profile = std::move(loaded.profile);
    // A map says nothing of the camera or the place.
    if (request.command().task != Task::depth) {
      photo.metadata = {.exif = std::move(loaded.exif), .xmp = std::move(loaded.xmp)};
      read_metadata(job.input, photo);
    }
    // PQ and HLG are loaded as floats, which a PNG's old chunks then no longer describe.
    const Format* const format = format_of_file(head);
    photo.is_hdr =
        (format == nullptr || format == &png_format) &&
        babl_format_get_type(gegl_buffer_get_format(photo.pixels.get()), 0) == babl_type("float");
    if (photo.is_hdr) {
      photo.metadata.png_colour_chunks.clear();
    }
  } catch (const FileError& error) {
    // Translators: %s is a cause, such as "it does not exist".
    throw std::runtime_error(format_message(_("It cannot be read: %s"), error.what()));
  }
  if (request.looks_for_depth()) {
    find_depth(request, job, photo);
  }
  return photo;
}

}  // namespace bokeh::command
