// The camera as photographers know it: its f-stops, and what a photo's EXIF tags say of it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "ui/settings/settings.h"

namespace bokeh {

// The thirds of a stop, as they are engraved on lenses.
std::span<const double> f_stops();
// The place in that list of the nearest.
std::size_t nearest_f_stop(double f_number);

// As in "f/1.8".
std::string write_f_stop(double f_number);
// With or without the "f/".
std::optional<double> read_f_stop(std::string_view text);

// The text of a tag in an image's metadata, as GIMP writes that out. Empty if there is none.
std::string_view tag_in(std::string_view metadata, std::string_view name);

// Sets the focal length and the subject's distance, as far as the metadata has them. The f-number
// is left alone, since the photo's own is the one that blurred too little.
void take_camera_from(std::string_view metadata, Settings& settings);

}  // namespace bokeh
