// The file of a user's preset.
#include "tests/fuzz/fuzzer.h"
#include "ui/settings/preset_files.h"
#include "ui/settings/presets.h"

void bokeh::fuzz::try_input(std::string_view text) {
  static const Settings defaults = (gegl_init(nullptr, nullptr), Settings("bokeh:portrait"));
  try {
    const Settings look = read_look(text);
    require(read_look(write_look(look)) == look, "a look comes back as it was");
    Settings settings = defaults;
    apply_look(look, {600, 400}, settings);
    Settings placed = settings;
    take_place_from(defaults, placed);
    require(placed == settings, "a look holds nothing of one photo");
  } catch (const OptionError& error) {
    require_readable(error.what());
  }
}
