#include "plugin/gimp/photo_origin.h"

#include <algorithm>
#include <iterator>
#include <memory>
#include <vector>

#include "plugin/sources/bytes.h"
#include "plugin/sources/file_error.h"
#include "plugin/sources/photo_file.h"
#include "ui/settings/camera.h"

namespace bokeh {
namespace {

// So many of the files that GIMP has opened last are looked into, this far.
constexpr std::size_t most_recent_files = 50;
constexpr std::size_t metadata_bytes = 1 << 17;

std::string stem_of(const std::string& path) {
  const std::string name = take_string(g_filename_display_basename(path.c_str()));
  return name.substr(0, name.rfind('.'));
}

// GIMP keeps its Document History in the desktop's list of recent files, which has the newest last.
std::vector<std::string> recent_files() {
  const std::unique_ptr<GBookmarkFile, Releaser<g_bookmark_file_free>> list(g_bookmark_file_new());
  const std::string file =
      take_string(g_build_filename(g_get_user_data_dir(), "recently-used.xbel", nullptr));
  std::vector<std::string> paths;
  if (g_bookmark_file_load_from_file(list.get(), file.c_str(), nullptr) == FALSE) {
    return paths;
  }
  gsize count = 0;
  const std::unique_ptr<char*, Releaser<g_strfreev>> uris(
      g_bookmark_file_get_uris(list.get(), &count));
  while (count-- > 0) {
    const char* const uri = uris.get()[count];
    if (g_bookmark_file_has_group(list.get(), uri, "Graphics", nullptr) != FALSE) {
      paths.push_back(take_string(g_filename_from_uri(uri, nullptr, nullptr)));
    }
  }
  return paths;
}

// Where the photo would be if it lay beside the XCF file or the export.
std::vector<std::string> neighbours_of(const std::string& saved, const std::string& layer_name) {
  if (saved.empty()) {
    return {};
  }
  const std::string folder = take_string(g_path_get_dirname(saved.c_str())) + G_DIR_SEPARATOR;
  std::vector<std::string> paths{folder + take_string(g_path_get_basename(layer_name.c_str()))};
  for (const char* extension : {".heic", ".HEIC", ".jpg", ".JPG", ".jpeg", ".JPEG"}) {
    paths.push_back(folder + stem_of(saved) + extension);
  }
  return paths;
}

bool was_taken_at(const std::string& path, std::string_view time) {
  try {
    return !time.empty() && read_head(path, metadata_bytes).find(time) != std::string::npos;
  } catch (const FileError&) {
    return false;
  }
}

bool is_portrait(const std::string& path) {
  return g_file_test(path.c_str(), G_FILE_TEST_IS_REGULAR) != FALSE && holds_depth(path);
}

}  // namespace

std::string find_portrait_file(Item photo) {
  const Document image = gimp_item_get_image(photo);
  const std::string name = take_string(gimp_item_get_name(photo));
  const std::string imported = imported_path(image);
  std::vector<std::string> paths{imported};
  // GIMP names a layer after its file, and keeps the time at which the photo was taken.
  const std::string metadata = metadata_of(image);
  const std::vector<std::string> recent = recent_files();
  for (std::size_t i = 0; i < recent.size(); ++i) {
    if (take_string(g_filename_display_basename(recent[i].c_str())) == name ||
        (imported.empty() && i < most_recent_files &&
         was_taken_at(recent[i], tag_in(metadata, "Exif.Photo.DateTimeOriginal")))) {
      paths.push_back(recent[i]);
    }
  }
  for (const std::string& saved : saved_paths(image)) {
    std::ranges::copy(neighbours_of(saved, name), std::back_inserter(paths));
  }
  const auto found = std::ranges::find_if(paths, is_portrait);
  return found != paths.end() ? *found : "";
}

}  // namespace bokeh
