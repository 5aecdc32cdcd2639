#include "plugin/gimp/photo_origin.h"

#include <memory>
#include <set>
#include <vector>

#include "glue/file_names.h"
#include "sources/files/bytes.h"
#include "sources/files/file_error.h"
#include "sources/photo_file.h"
#include "ui/settings/camera.h"

namespace bokeh {
namespace {

// So many of the recent files, and of those in a folder, are looked into, and this far.
constexpr std::size_t most_searched = 50;
constexpr std::size_t metadata_bytes = 1 << 17;

// As a layer that was opened from the file is named, and so in UTF-8.
std::string shown_stem(const std::string& path) {
  return stem_of(take_string(g_filename_display_name(path.c_str())));
}

bool is_from_a_phone(const std::string& path) {
  const std::string name = take_string(g_ascii_strdown(path.c_str(), -1));
  return name.ends_with(".jpg") || name.ends_with(".jpeg") || name.ends_with(".heic");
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
    if (g_bookmark_file_has_group(list.get(), uri, "Graphics", nullptr) != FALSE &&
        is_from_a_phone(uri)) {
      paths.push_back(take_string(g_filename_from_uri(uri, nullptr, nullptr)));
    }
  }
  return paths;
}

std::vector<std::string> photos_beside(const std::string& file) {
  const std::string path = take_string(g_path_get_dirname(file.c_str()));
  const std::unique_ptr<GDir, Releaser<g_dir_close>> folder(
      file.empty() ? nullptr : g_dir_open(path.c_str(), 0, nullptr));
  std::vector<std::string> photos;
  while (const char* const name = folder ? g_dir_read_name(folder.get()) : nullptr) {
    if (is_from_a_phone(name)) {
      photos.push_back(path + G_DIR_SEPARATOR + name);
    }
  }
  return photos;
}

bool was_taken_at(const std::string& path, std::string_view time) {
  try {
    return !time.empty() && read_head(path, metadata_bytes).find(time) != std::string::npos;
  } catch (const FileError&) {
    return false;
  }
}

}  // namespace

// GIMP names a layer after its file, suggests that name for saving, and keeps the time at which the
// photo was taken.
std::string find_portrait_file(Item photo) {
  const Document image = gimp_item_get_image(photo);
  std::string imported = imported_path(image);
  if (!imported.empty() && holds_depth(imported)) {
    return imported;
  }
  std::set<std::string> names{stem_of(take_string(gimp_item_get_name(photo)))};
  std::vector<std::vector<std::string>> lists{recent_files()};
  for (const std::string& saved : saved_paths(image)) {
    names.insert(shown_stem(saved));
    lists.push_back(photos_beside(saved));
  }
  const std::string time(
      imported.empty() ? tag_in(metadata_of(image), "Exif.Photo.DateTimeOriginal") : "");
  for (const std::vector<std::string>& paths : lists) {
    for (std::size_t i = 0; i < paths.size(); ++i) {
      if ((names.contains(shown_stem(paths[i])) ||
           (i < most_searched && was_taken_at(paths[i], time))) &&
          holds_depth(paths[i])) {
        return paths[i];
      }
    }
  }
  return "";
}

}  // namespace bokeh
