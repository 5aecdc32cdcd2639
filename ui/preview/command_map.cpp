#include "ui/preview/command_map.h"

#include <stdexcept>

#include "glue/i18n.h"
#include "sources/files/bytes.h"

namespace bokeh {
namespace {

constexpr int name_letters = 12;

// The name follows from the pixels, so a command that was copied earlier keeps its map.
std::string save_map(const std::string& stored) {
  const std::string png = from_base64(std::string_view(stored).substr(stored.find(':') + 1));
  const std::string sum =
      take_string(g_compute_checksum_for_string(G_CHECKSUM_SHA256, stored.c_str(), -1));
  const std::string folder =
      take_string(g_build_filename(g_get_user_cache_dir(), "bokeh-blur", nullptr));
  std::string path = format_message("%s%cmap-%.*s.png", folder.c_str(), G_DIR_SEPARATOR,
                                    name_letters, sum.c_str());
  g_mkdir_with_parents(folder.c_str(), 0777);  // A failure is reported below.
  if (GError* failure = nullptr;
      g_file_set_contents(path.c_str(), png.data(), std::ssize(png), &failure) == FALSE) {
    const OwnedError error(failure);
    throw std::runtime_error(error->message);
  }
  return path;
}

}  // namespace

CommandMap map_for_command(const MapOffer& offer, const Map& map, bool is_inverted) {
  if (offer.depth_flag) {
    return {*offer.depth_flag, is_inverted};
  }
  // A layer on the aux pad is the user's to export.
  return map.stored ? CommandMap{.path = save_map(*map.stored), .is_ready = true}
                    : CommandMap{"depth.png"};
}

}  // namespace bokeh
