#include "plugin/gimp/last_choices.h"

#include <libgimp/gimp.h>

#include <filesystem>
#include <string>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

struct LastMap {
  int image = -1;
  int map = no_map;
};

std::filesystem::path file_for(const char* procedure) {
  return std::filesystem::path(gimp_directory()) / "bokeh" / (std::string(procedure) + ".txt");
}

void read_file(const std::string& path, Settings& settings) {
  char* text = nullptr;
  gsize length = 0;
  GError* failure = nullptr;
  if (g_file_get_contents(path.c_str(), &text, &length, &failure) == FALSE) {
    const OwnedError error(failure);
    if (error->code == G_FILE_ERROR_NOENT) {
      return;
    }
    throw OptionError(error->message);
  }
  const OwnedMemory<char> owned(text);
  // What a file does not name had its default when the file was saved.
  Settings saved(settings.operation().c_str());
  read_saved({text, length}, saved);
  settings = saved;
}

}  // namespace

Choices load_last_choices(const char* procedure, const Settings& defaults, int image) {
  Choices choices{defaults};
  const std::string path = file_for(procedure).string();
  try {
    read_file(path, choices.settings);
  } catch (const OptionError& error) {
    g_message(_("The saved settings in \"%s\" are damaged, so the defaults are used. %s"),
              gimp_filename_to_utf8(path.c_str()), error.what());
  }
  LastMap last;
  if (gimp_get_data_size(procedure) == sizeof last) {
    gimp_get_data(procedure, &last);
  }
  choices.map = last.image == image ? last.map : no_map;
  return choices;
}

void save_last_choices(const char* procedure, const Choices& choices, int image) {
  const LastMap last{image, choices.map};
  gimp_set_data(procedure, &last, sizeof last);
  const std::filesystem::path path = file_for(procedure);
  std::error_code reported_below;
  std::filesystem::create_directories(path.parent_path(), reported_below);
  GError* failure = nullptr;
  if (g_file_set_contents(path.string().c_str(), write_saved(choices.settings).c_str(), -1,
                          &failure) == FALSE) {
    const OwnedError error(failure);
    g_message(_("The settings could not be saved. %s"), error->message);
  }
}

}  // namespace bokeh
