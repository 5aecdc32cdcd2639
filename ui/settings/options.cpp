#include "ui/settings/options.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>
#include <vector>

#include "core/kernel/text.h"
#include "glue/i18n.h"
#include "glue/owned.h"

namespace bokeh {
namespace {

constexpr std::string_view saved_heading = "# Bokeh Blur settings\n";

struct Pair {
  std::string name;
  std::string value;
};

std::string text_of(double number) {
  std::array<char, G_ASCII_DTOSTR_BUF_SIZE> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

// The ends of a range allow for a float's rounding, which is left out here.
std::string text_of_end(double end) {
  std::array<char, G_ASCII_DTOSTR_BUF_SIZE> digits{};
  return g_ascii_formatd(digits.data(), digits.size(), "%g", end);
}

std::vector<std::string> split_into_words(std::string_view text) {
  if (text.find('\0') != std::string_view::npos) {
    throw OptionError(_("The settings are not text."));
  }
  char** words = nullptr;
  GError* error = nullptr;
  if (g_shell_parse_argv(std::string(text).c_str(), nullptr, &words, &error) == FALSE) {
    const bool empty = error->code == G_SHELL_ERROR_EMPTY_STRING;
    g_error_free(error);
    if (empty) {
      return {};
    }
    throw OptionError(
        format_message(_("A quote is not closed in \"%s\"."), printable(text).c_str()));
  }
  std::vector<std::string> result(words, words + g_strv_length(words));
  g_strfreev(words);
  return result;
}

// A text may go on without quotes, as in `profile=0:1 1:0.5`, up to the next pair.
std::vector<Pair> split_into_pairs(std::string_view text, const Settings& settings) {
  std::vector<Pair> pairs;
  for (const std::string& word : split_into_words(text)) {
    const std::size_t equals = word.find('=');
    if (equals != std::string::npos) {
      std::string name = word.substr(0, equals);
      std::replace(name.begin(), name.end(), '_', '-');
      if (settings.find(name) == nullptr) {
        throw OptionError(format_message(_("There is no option \"%s\"."),
                                         printable(word.substr(0, equals)).c_str()));
      }
      pairs.push_back({name, word.substr(equals + 1)});
    } else if (!pairs.empty() && G_IS_PARAM_SPEC_STRING(settings.find(pairs.back().name))) {
      pairs.back().value.append(" ").append(word);
    } else {
      throw OptionError(
          format_message(_("\"%s\" does not have the form name=value."), printable(word).c_str()));
    }
  }
  return pairs;
}

OptionError bad_number(GParamSpec* spec, const std::string& given) {
  if (G_IS_PARAM_SPEC_INT(spec)) {
    return OptionError(format_message(_("%s must be a whole number from %d to %d, not \"%s\"."),
                                      spec->name, G_PARAM_SPEC_INT(spec)->minimum,
                                      G_PARAM_SPEC_INT(spec)->maximum, printable(given).c_str()));
  }
  return OptionError(format_message(_("%s must be a number from %s to %s, not \"%s\"."), spec->name,
                                    text_of_end(G_PARAM_SPEC_DOUBLE(spec)->minimum).c_str(),
                                    text_of_end(G_PARAM_SPEC_DOUBLE(spec)->maximum).c_str(),
                                    printable(given).c_str()));
}

void read_number(const Pair& pair, Settings& settings) {
  const std::optional<double> number = parse_number(pair.value);
  if (!number) {
    throw bad_number(settings.find(pair.name), pair.value);
  }
  set_number(pair.name.c_str(), *number, settings);
}

void read_toggle(const Pair& pair, Settings& settings) {
  const std::optional<bool> is_on = parse_toggle(pair.value);
  if (!is_on) {
    throw bad_choice(pair.name, "true, false", pair.value);
  }
  settings.set(pair.name, *is_on);
}

void read_choice(const Pair& pair, Settings& settings) {
  if (settings.choose(pair.name, pair.value)) {
    return;
  }
  const GEnumClass* choices = G_PARAM_SPEC_ENUM(settings.find(pair.name))->enum_class;
  std::string nicks;
  for (guint i = 0; i < choices->n_values; ++i) {
    nicks += (i > 0 ? ", " : "") + std::string(choices->values[i].value_nick);
  }
  throw bad_choice(pair.name, nicks, pair.value);
}

}  // namespace

OptionError bad_choice(const std::string& name, const std::string& choices,
                       const std::string& given) {
  return OptionError(format_message(_("%s must be one of %s, not \"%s\"."), name.c_str(),
                                    choices.c_str(), printable(given).c_str()));
}

std::optional<bool> parse_toggle(const std::string& text) {
  static constexpr std::array<std::pair<const char*, const char*>, 4> spellings{
      {{"true", "false"}, {"yes", "no"}, {"on", "off"}, {"1", "0"}}};
  for (const auto& [yes, no] : spellings) {
    const bool is_yes = g_ascii_strcasecmp(text.c_str(), yes) == 0;
    if (is_yes || g_ascii_strcasecmp(text.c_str(), no) == 0) {
      return is_yes;
    }
  }
  return std::nullopt;
}

void set_number(const char* name, double number, Settings& settings) {
  GParamSpec* spec = settings.find(name);
  if (G_IS_PARAM_SPEC_INT(spec)) {
    const GParamSpecInt* range = G_PARAM_SPEC_INT(spec);
    if (number >= range->minimum && number <= range->maximum && number == std::round(number)) {
      return settings.set(name, static_cast<int>(number));
    }
  } else if (number >= G_PARAM_SPEC_DOUBLE(spec)->minimum &&
             number <= G_PARAM_SPEC_DOUBLE(spec)->maximum) {
    return settings.set(name, number);
  }
  throw bad_number(spec, text_of(number));
}

void read_options(std::string_view text, Settings& settings) {
  Settings changed = settings;
  for (const Pair& pair : split_into_pairs(text, settings)) {
    read_option(pair.name, pair.value, changed);
  }
  settings = std::move(changed);
}

void read_option(const std::string& name, const std::string& value, Settings& settings) {
  const Pair pair{name, value};
  switch (G_TYPE_FUNDAMENTAL(settings.find(name)->value_type)) {
    case G_TYPE_BOOLEAN:
      return read_toggle(pair, settings);
    case G_TYPE_ENUM:
      return read_choice(pair, settings);
    case G_TYPE_STRING:
      return settings.set(name, value);
    default:
      return read_number(pair, settings);
  }
}

std::string written_value(const char* name, const Settings& settings) {
  switch (G_TYPE_FUNDAMENTAL(settings.find(name)->value_type)) {
    case G_TYPE_BOOLEAN:
      return settings.toggle(name) ? "true" : "false";
    case G_TYPE_ENUM:
      return std::string(settings.choice(name));
    case G_TYPE_STRING:
      return take_string(g_shell_quote(settings.text(name).c_str()));
    default:
      return text_of(settings.number(name));
  }
}

std::string write_option(const char* name, const Settings& settings) {
  return std::string(name) + "=" + written_value(name, settings);
}

std::string write_saved(const Settings& settings) {
  std::string text(saved_heading);
  for (GParamSpec* spec : settings.specs()) {
    text += write_option(spec->name, settings) + "\n";
  }
  return text;
}

void read_saved(std::string_view text, Settings& settings) {
  if (!text.starts_with(saved_heading) || !text.ends_with('\n')) {
    throw OptionError(_("The beginning or the end of the file is missing."));
  }
  read_options(text.substr(saved_heading.size()), settings);
}

}  // namespace bokeh
