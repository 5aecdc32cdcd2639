#include "ui/bokeh/arguments.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "core/kernel/text.h"
#include "glue/i18n.h"
#include "ui/settings/options.h"

namespace bokeh::command {
namespace {

constexpr std::size_t most_typing_errors = 2;

// Levenshtein's.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = diagonal + (letter != to[i - 1] ? 1 : 0);
      diagonal = std::exchange(row[i], std::min({replaced, row[i] + 1, row[i - 1] + 1}));
    }
  }
  return row.back();
}

// A flag as one word spells it, with the value that the word holds.
struct Spelled {
  const Flag* flag = nullptr;
  std::optional<std::string> value;
};

Spelled spelled_in(const std::string& word, std::span<const Flag> flags) {
  const std::size_t equals = word.find('=');
  std::string name = word.substr(0, equals);
  std::ranges::replace(name, '_', '-');
  const std::optional<std::string> value =
      equals != std::string::npos ? std::optional(word.substr(equals + 1)) : std::nullopt;
  for (const Flag& flag : flags) {
    if (name == "--" + flag.name || (flag.letter != 0 && name == std::string{'-', flag.letter})) {
      return {&flag, value};
    }
    if (flag.is_switch() && !value && name == "--no-" + flag.name) {
      return {&flag, "false"};
    }
  }
  return {};
}

// The gegl command takes name=value, which a user of both will type here too.
void check_is_input(const std::string& word, std::span<const Flag> flags) {
  const bool is_pair =
      spelled_in("--" + word, flags).flag != nullptr && word.find('=') != std::string::npos;
  const bool is_dashed = word.size() > 1 && word.starts_with('-');
  if ((is_dashed || is_pair) && g_file_test(word.c_str(), G_FILE_TEST_EXISTS) == FALSE) {
    std::vector<std::string> names;
    for (const Flag& flag : flags) {
      names.push_back("--" + flag.name);
    }
    const std::string name = word.substr(0, word.find('='));
    throw UsageError(format_message(_("There is no flag \"%s\"."), printable(name).c_str()) +
                     suggestion_for(name, names));
  }
}

}  // namespace

Arguments read_arguments(std::span<const std::string> words, std::span<const Flag> flags) {
  Arguments arguments;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word == "--") {
      arguments.inputs.insert(arguments.inputs.end(), word + 1, words.end());
      break;
    }
    auto [flag, value] = spelled_in(*word, flags);
    if (flag == nullptr) {
      check_is_input(*word, flags);
      arguments.inputs.push_back(*word);
      continue;
    }
    if (const auto next = word + 1;
        !value && next != words.end() &&
        (flag->is_switch() ? parse_toggle(*next).has_value()
                           : spelled_in(*next, flags).flag == nullptr)) {
      value = *++word;
    }
    if (!value && !flag->is_switch()) {
      throw UsageError(format_message(_("--%s needs a value."), flag->name.c_str()));
    }
    arguments.values[flag->name] = value.value_or("true");
  }
  return arguments;
}

std::string suggestion_for(std::string_view word, std::span<const std::string> names) {
  const auto distance = [word](const std::string& name) { return edit_distance(word, name); };
  const auto nearest = std::ranges::min_element(names, {}, distance);
  return nearest != names.end() && distance(*nearest) <= most_typing_errors
             ? ' ' + format_message(_("Did you mean \"%s\"?"), nearest->c_str())
             : "";
}

}  // namespace bokeh::command
