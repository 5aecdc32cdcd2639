#include "plugin/gimp/last_choices.h"

#include <algorithm>
#include <sstream>
#include <string>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/settings/options.h"
#include "ui/settings/presets.h"

namespace bokeh {
namespace {

std::string folder() {
  return take_string(g_build_filename(gimp_directory(), "bokeh", nullptr));
}

std::string file_for(const char* procedure) {
  return folder() + G_DIR_SEPARATOR + procedure + ".txt";
}

// A comment at the end of saved settings names their operation.
std::string mark_of(const Settings& settings) {
  return "# " + settings.operation() + '\n';
}

// A copy of an image has its parasites too, and a crop moves all places in a photo.
std::string identity_of(Item photo) {
  return format_message("%d:%dx%d", photo.id(), place_of(photo).width, place_of(photo).height);
}

std::string text_for(const Settings& settings) {
  return write_saved(settings) + mark_of(settings);
}

Settings read_settings(std::string_view text, const std::vector<Settings>& defaults) {
  const Settings* kind = &defaults.front();
  for (const Settings& other : defaults) {
    kind = text.ends_with(mark_of(other)) ? &other : kind;
  }
  // What a file does not name had its default when the file was saved.
  Settings saved(kind->operation().c_str());
  read_saved(text, saved);
  return saved;
}

Settings read_file(const std::string& path, const std::vector<Settings>& defaults) {
  char* text = nullptr;
  gsize length = 0;
  GError* failure = nullptr;
  if (g_file_get_contents(path.c_str(), &text, &length, &failure) == FALSE) {
    const OwnedError error(failure);
    if (error->code == G_FILE_ERROR_NOENT) {
      return defaults.front();
    }
    throw OptionError(error->message);
  }
  const OwnedMemory<char> owned(text);
  return read_settings({text, length}, defaults);
}

}  // namespace

LastChoices load_last_choices(const char* procedure, const std::vector<Settings>& defaults,
                              Item photo) {
  LastChoices last{defaults.front()};
  const std::string path = file_for(procedure);
  try {
    last.settings = read_file(path, defaults);
  } catch (const OptionError& error) {
    g_message(_("The saved settings in \"%s\" are damaged, so the defaults are used. %s"),
              gimp_filename_to_utf8(path.c_str()), error.what());
  }
  const std::string own = text_of(gimp_image_get_parasite(gimp_item_get_image(photo), procedure));
  std::string owner;
  int map = no_drawable;
  if (std::istringstream words(own); words >> owner >> map && owner == identity_of(photo)) {
    last.is_of_this_photo = true;
    last.map = Item::with_id(map);
    std::getline(words.ignore(), last.source);
    take_place_from(read_settings(own.substr(own.find('\n') + 1), defaults), last.settings);
  }
  return last;
}

void save_last_choices(const char* procedure, const Choices& choices, Item photo) {
  Settings settings = choices.settings;
  std::string source = choices.depth.offer.label;
  std::ranges::replace(source, '\n', ' ');
  const std::string own = identity_of(photo) + ' ' + std::to_string(choices.depth.offer.drawable) +
                          ' ' + source + '\n' + text_for(settings);
  check(gimp_image_attach_parasite(gimp_item_get_image(photo),
                                   make_parasite(procedure, 0, own).get()));

  if (stores_map(settings)) {
    settings.set("strokes", std::string());
  }
  const std::string saved = text_for(settings);
  g_mkdir_with_parents(folder().c_str(), 0777);  // A failure is reported below.
  GError* failure = nullptr;
  if (g_file_set_contents(file_for(procedure).c_str(), saved.c_str(), -1, &failure) == FALSE) {
    const OwnedError error(failure);
    g_message(_("The settings could not be saved. %s"), error->message);
  }
}

}  // namespace bokeh
