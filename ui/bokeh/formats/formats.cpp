#include "ui/bokeh/formats/formats.h"

#include <algorithm>
#include <array>

#include "glue/owned.h"

namespace bokeh::command {
namespace {

constexpr std::array all_formats{&jpeg_format, &png_format, &tiff_format, &webp_format,
                                 &exr_format};

template <class Test>
const Format* first_that(const Test& passes) {
  const auto* const found = std::ranges::find_if(all_formats, passes);
  return found != all_formats.end() ? *found : nullptr;
}

}  // namespace

std::span<const Format* const> formats() {
  return all_formats;
}

std::string list_of_formats() {
  std::string names;
  for (const Format* format : all_formats) {
    names.append(names.empty() ? "" : ", ").append(format->name);
  }
  return names;
}

const Format* format_with_extension(const std::string& extension) {
  const std::string wanted = take_string(g_ascii_strdown(extension.c_str(), -1));
  return first_that(
      [&](const Format* format) { return std::ranges::count(format->extensions, wanted) > 0; });
}

const Format* format_of_file(Bytes file) {
  return first_that([file](const Format* format) { return format->recognises(file); });
}

}  // namespace bokeh::command
