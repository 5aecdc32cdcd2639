#include "ui/bokeh/paths.h"

#include <gio/gio.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "core/kernel/text.h"
#include "glue/owned.h"

namespace bokeh::command {
namespace {

constexpr std::size_t longest_shown_path = 1000;

std::vector<std::string> names_in(const std::string& folder) {
  GError* failure = nullptr;
  const std::unique_ptr<GDir, Releaser<g_dir_close>> entries(
      g_dir_open(folder.c_str(), 0, &failure));
  if (const OwnedError error(failure); error) {
    throw std::runtime_error(error->message);
  }
  // A Mac leaves a hidden "._" file beside each photo on a card.
  std::vector<std::pair<std::string, std::string>> keyed;
  while (const char* const name = g_dir_read_name(entries.get())) {
    if (*name != '.') {
      keyed.emplace_back(take_string(g_utf8_collate_key_for_filename(folded(name).c_str(), -1)),
                         name);
    }
  }
  std::ranges::sort(keyed);
  std::vector<std::string> names(keyed.size());
  std::ranges::transform(keyed, names.begin(), [](const auto& pair) { return pair.second; });
  return names;
}

// Nothing if none does.
std::vector<std::string> matches_of(const std::string& pattern) {
  if (exists(pattern)) {
    return {pattern};
  }
  if (pattern.find_first_of("*?") == std::string::npos) {
    return {};
  }
  std::vector<std::string> paths;
  const std::string wanted = folded(name_of(pattern));
  for (const std::string& folder : matches_of(take_string(g_path_get_dirname(pattern.c_str())))) {
    for (const std::string& name :
         is_folder(folder) ? names_in(folder) : std::vector<std::string>()) {
      if (g_pattern_match_simple(wanted.c_str(), folded(name).c_str()) != FALSE) {
        paths.push_back(folder == "." ? name : inside(folder, name));
      }
    }
  }
  return paths;
}

}  // namespace

std::string shown(const std::string& path) {
  return printable(path, longest_shown_path);
}

bool exists(const std::string& path) {
  return g_file_test(path.c_str(), G_FILE_TEST_EXISTS) != FALSE;
}

bool is_folder(const std::string& path) {
  return g_file_test(path.c_str(), G_FILE_TEST_IS_DIR) != FALSE;
}

std::string inside(const std::string& folder, const std::string& name) {
  return take_string(g_build_filename(folder.c_str(), name.c_str(), nullptr));
}

std::vector<std::string> files_in(const std::string& folder) {
  std::vector<std::string> paths;
  for (const std::string& name : names_in(folder)) {
    if (std::string path = inside(folder, name); !is_folder(path)) {
      paths.push_back(std::move(path));
    }
  }
  return paths;
}

std::vector<std::string> expand_wildcards(const std::string& pattern) {
  std::vector<std::string> paths = matches_of(pattern);
  return paths.empty() ? std::vector{pattern} : paths;
}

std::string file_identity(const std::string& path) {
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  const Owned<GFileInfo> facts(g_file_query_info(file.get(), G_FILE_ATTRIBUTE_ID_FILE,
                                                 G_FILE_QUERY_INFO_NONE, nullptr, nullptr));
  const char* const identity =
      facts ? g_file_info_get_attribute_string(facts.get(), G_FILE_ATTRIBUTE_ID_FILE) : nullptr;
  // Some file systems of Windows number no files.
  if (facts && (identity == nullptr || std::string_view(identity).ends_with(":0"))) {
    return folded(take_string(g_file_get_path(file.get())));
  }
  return identity != nullptr ? identity : "";
}

}  // namespace bokeh::command
