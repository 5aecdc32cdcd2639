// The camera's tags in a photo's metadata.
#include "tests/fuzz/fuzzer.h"
#include "ui/settings/camera.h"

void bokeh::fuzz::try_input(std::string_view text) {
  static const Settings defaults = (gegl_init(nullptr, nullptr), Settings("bokeh:portrait"));
  Settings settings = defaults;
  take_camera_from(text, settings);
  for (const char* name : {"focal-length", "subject-distance"}) {
    const GParamSpecDouble* const range = G_PARAM_SPEC_DOUBLE(settings.find(name));
    require(settings.number(name) >= range->minimum && settings.number(name) <= range->maximum,
            "the camera stays within its ranges");
  }
}
