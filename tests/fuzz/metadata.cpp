// A block of EXIF or of Photoshop's resources, as the bokeh command brings it up to date.
#include "tests/fuzz/fuzzer.h"
#include "ui/bokeh/metadata/exif_update.h"
#include "ui/bokeh/metadata/resources.h"

void bokeh::fuzz::try_input(std::string_view text) {
  const std::string resources = command::updated_resources(text);
  require(command::updated_resources(resources) == resources, "what is kept stays");
  require(command::iptc_in(resources) == command::iptc_in(text), "the IPTC records are kept");
  try {
    const std::string exif = command::updated_exif(std::string(text), {30, 20}, turn_for(6));
    require(exif.size() == text.size(), "no tag moves");
  } catch (const FileError& error) {
    require_readable(error.what());
  }
}
