#include "plugin/sources/stored_depth.h"

#include <charconv>

#include "glue/i18n.h"
#include "plugin/sources/decode.h"

namespace bokeh {
namespace {

constexpr unsigned version = 1;
// GIMP calls an XCF file corrupt if it holds a text of over 16 MiB.
constexpr int most_mebibytes = 12;

}  // namespace

Plane read_stored_depth(std::string_view text) {
  const std::string_view tag = text.substr(0, text.find(':'));
  unsigned found = 0;
  const char* const end = tag.data() + tag.size();
  if (tag == text || std::from_chars(tag.data(), end, found).ptr != end || found == 0) {
    throw_damaged();
  }
  if (found > version) {
    throw FileError(_("it is from a newer version of Bokeh Blur"));
  }
  if (text.size() >= std::size_t{most_mebibytes} << 20U) {
    throw FileError(format_message(_("it is too large: over %d MB"), most_mebibytes));
  }
  return to_plane(decode(from_base64(text.substr(tag.size() + 1)), most_map_pixels));
}

}  // namespace bokeh
