#include "glue/file_names.h"

#include "glue/owned.h"

namespace bokeh {

std::string name_of(const std::string& path) {
  return take_string(g_path_get_basename(path.c_str()));
}

std::string stem_of(const std::string& path) {
  const std::string name = name_of(path);
  return name.substr(0, name.rfind('.'));
}

std::string extension_of(const std::string& path) {
  const std::string name = name_of(path);
  const std::size_t dot = name.rfind('.');
  return dot != std::string::npos ? name.substr(dot + 1) : "";
}

std::string folded(const std::string& name) {
  // A name in an old encoding keeps its bytes apart from all others.
  if (g_utf8_validate(name.c_str(), -1, nullptr) == FALSE) {
    return folded(take_string(g_strescape(name.c_str(), nullptr)));
  }
  // A Mac stores an accent apart from its letter.
  const std::string whole = take_string(g_utf8_normalize(name.c_str(), -1, G_NORMALIZE_NFC));
  return take_string(g_utf8_casefold(whole.c_str(), -1));
}

}  // namespace bokeh
