// Settings as text: the `options` of the script procedures, and the last settings that were used.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "ui/settings/settings.h"

namespace bokeh {

// Names the setting at fault, in the user's language and in valid UTF-8.
class OptionError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Sets a number, whole or not, after checking its range. Throws OptionError.
void set_number(const char* name, double number, Settings& settings);

// Reads `name=value` pairs, parted by white space and quoted as in a shell, whatever the locale.
// Throws OptionError, and then leaves the settings as they were.
void read_options(std::string_view text, Settings& settings);

// One pair, as that reads it.
std::string write_option(const char* name, const Settings& settings);

// Saved settings are options too, one to a line, under a first line that marks the format.
std::string write_saved(const Settings& settings);
void read_saved(std::string_view text, Settings& settings);

}  // namespace bokeh
