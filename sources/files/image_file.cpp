#include "sources/files/image_file.h"

#include <gegl-plugin.h>
#include <gio/gio.h>

#include <string_view>
#include <utility>

#include "glue/file_names.h"
#include "glue/i18n.h"
#include "sources/files/decode.h"
#include "sources/files/exr.h"
#include "sources/files/jpeg_segments.h"

namespace bokeh {
namespace {

// As much as the system's rules for file types look at.
constexpr std::size_t head_bytes = 4096;
// What GEGL offers for any type that it has no loader for. It runs ImageMagick.
constexpr std::string_view last_resort = "gegl:magick-load";

// On Windows the system tells types by the name alone, and may know of none.
std::string guess_type(const char* path, Bytes head) {
  const OwnedMemory<char> type(g_content_type_guess(
      path, head.empty() ? nullptr : reinterpret_cast<const guchar*>(head.data()), head.size(),
      nullptr));
  return take_string(g_content_type_get_mime_type(type.get()));
}

// Goes by the content, and by the name only for types that the system cannot tell by content.
const char* choose_loader(const std::string& path, Bytes head) {
  const std::string by_content = guess_type(nullptr, head);
  const std::string by_name = guess_type(path.c_str(), {});
  const bool is_image = by_content.starts_with("image/");
  if (is_image || (by_name != "image/png" && by_name != "image/jpeg" && by_name != "image/tiff")) {
    const char* const loader = gegl_operation_handlers_get_loader(
        (is_image ? by_content : '.' + folded(extension_of(path))).c_str());
    if (loader != nullptr &&
        (loader != last_resort ||
         (is_image && !take_string(g_find_program_in_path("convert")).empty()))) {
      return loader;
    }
  }
  if (head.starts_with("PK") && head.find(".npy") != Bytes::npos) {
    throw FileError(_("it is an .npz archive. Save the one array with numpy.save"));
  }
  if (is_image) {
    // Translators: %s is a type of file, such as image/gif.
    throw FileError(format_message(
        _("there is no loader for its format, %s. Save it as PNG, TIFF, JPEG, WebP or EXR"),
        by_content.c_str()));
  }
  throw FileError(_("it is not an image that GEGL can read"));
}

}  // namespace

std::optional<Bitmap> decode_image(Bytes file, std::size_t most_pixels, const std::string& layer) {
  for (const auto& [matches, decoder] :
       {std::pair{&is_jpeg, &decode_jpeg}, std::pair{&is_png, &decode_png},
        std::pair{&is_tiff, &decode_tiff}, std::pair{&is_webp, &decode_webp},
        std::pair{&is_pfm, &decode_pfm}, std::pair{&is_npy, &decode_npy}}) {
    if (matches(file)) {
      return decoder(file, most_pixels);
    }
  }
  return is_exr(file) ? std::optional(decode_exr(file, most_pixels, layer)) : std::nullopt;
}

Owned<GeglBuffer> load_with_gegl(const std::string& path, std::size_t most_pixels) {
  const std::string head = read_head(path, head_bytes);
  const char* const loader_name = choose_loader(path, head);
  const Owned<GeglNode> graph(gegl_node_new());
  GeglNode* const loader =
      gegl_node_new_child(graph.get(), "operation", loader_name, "path", path.c_str(), nullptr);
  const GeglRectangle bounds = gegl_node_get_bounding_box(loader);
  check_size({bounds.width, bounds.height}, most_pixels);
  const Babl* const format =
      gegl_operation_get_format(gegl_node_get_gegl_operation(loader), "output");
  Owned<GeglBuffer> buffer(
      gegl_buffer_new(&bounds, format != nullptr ? format : babl_format("RGBA float")));
  gegl_node_blit_buffer(loader, buffer.get(), &bounds, 0, GEGL_ABYSS_NONE);
  return buffer;
}

Owned<GeglBuffer> load_image(const std::string& path, std::size_t most_pixels) {
  const std::optional<Bitmap> bitmap = decode_image(read_file(path), most_pixels);
  return bitmap ? to_buffer(*bitmap) : load_with_gegl(path, most_pixels);
}

}  // namespace bokeh
