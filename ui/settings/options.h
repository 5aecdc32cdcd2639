// Settings as text: the `options` of the script procedures, and the last settings that were used.
#pragma once

#include <optional>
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

// For a setting that takes only these words.
OptionError bad_choice(const std::string& name, const std::string& choices,
                       const std::string& given);

// "true", "no", "on", "0" and their like, in any letter case.
std::optional<bool> parse_toggle(const std::string& text);

// Sets a number, whole or not, after checking its range. Throws OptionError.
void set_number(const char* name, double number, Settings& settings);

// Reads `name=value` pairs, parted by white space and quoted as in a shell, whatever the locale.
// Throws OptionError, and then leaves the settings as they were.
void read_options(std::string_view text, Settings& settings);

// One setting that the operation has, from a value without quotes. Throws OptionError.
void read_option(const std::string& name, const std::string& value, Settings& settings);

// One value and one pair, as read_options() reads them.
std::string written_value(const char* name, const Settings& settings);
std::string write_option(const char* name, const Settings& settings);

// Saved settings are options too, one to a line, under a first line that marks the format.
std::string write_saved(const Settings& settings);
void read_saved(std::string_view text, Settings& settings);

}  // namespace bokeh
