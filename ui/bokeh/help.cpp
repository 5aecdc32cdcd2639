#include "ui/bokeh/help.h"

#include <algorithm>
#include <sstream>

#include "glue/i18n.h"
#include "ui/settings/options.h"

namespace bokeh::command {
namespace {

constexpr long line_letters = 80;
constexpr long text_column = 28;

constexpr const char* examples = R"(
  bokeh portrait IMG_*.HEIC -o blurred/ --preset "85 mm"
  bokeh portrait photo.jpg -o out.jpg --depth map.png --f-number 1.4
  bokeh depth-of-field shot.exr -o out.exr --subject-distance 4.2
  bokeh blur photos/ -o soft/ --radius 30 --format webp
)";

// A term, and beside it a text that is wrapped.
std::string entry(const std::string& term, const std::string& text) {
  std::string lines = "  " + term;
  long column = std::ssize(lines);
  bool is_first = true;
  std::istringstream words(text);
  for (std::string word; words >> word; is_first = false) {
    const long letters = g_utf8_strlen(word.c_str(), -1);
    if (is_first ? column > text_column - 2 : column + 1 + letters > line_letters) {
      lines += '\n';
      column = 0;
    }
    const long gap = std::max(text_column - column, 1L);
    lines.append(gap, ' ').append(word);
    column += gap + letters;
  }
  return lines + '\n';
}

std::string term_for(const Flag& flag) {
  const std::string letter = flag.letter != 0 ? std::string{'-', flag.letter} + ", " : "";
  if (flag.is_switch()) {
    return letter + (flag.property != nullptr ? "--[no-]" : "--") + flag.name;
  }
  return letter + "--" + flag.name + ' ' + flag.placeholder;
}

template <class Spec>
std::string range_of(const Spec* spec) {
  // Translators: the least and the greatest value of a setting.
  return format_message(_("From %g to %g."), 1.0 * spec->minimum, 1.0 * spec->maximum);
}

std::string text_for(const Flag& flag, const Command& command) {
  std::string text = flag.help + ". ";
  GParamSpec* const spec = flag.property;
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    text += range_of(G_PARAM_SPEC_DOUBLE(spec));
  } else if (G_IS_PARAM_SPEC_INT(spec)) {
    text += range_of(G_PARAM_SPEC_INT(spec));
  } else if (!flag.choices.empty()) {
    std::string choices;
    for (const std::string& choice : flag.choices) {
      choices += (choices.empty() ? "" : ", ") + choice;
    }
    text += format_message(_("Choose one of %s."), choices.c_str());
  }
  if (spec != nullptr && !G_IS_PARAM_SPEC_STRING(spec)) {
    Settings defaults(command.operation);
    if (defaults.find(flag.name) == nullptr) {
      defaults = usual_map_reading();
    }
    text += ' ' + format_message(_("Default: %s."), written_value(spec->name, defaults).c_str());
  }
  return text;
}

std::string usage_of(const char* command) {
  return format_message(_("Usage: bokeh %s INPUT... -o FILE-OR-FOLDER/ [FLAG...]"), command) +
         "\n\n";
}

std::vector<std::string> candidates_after(std::span<const std::string> before,
                                          const std::string& word) {
  std::vector<std::string> candidates;
  if (before.empty()) {
    candidates = {"--help", "--version"};
    for (const Command& command : commands()) {
      candidates.emplace_back(command.name);
    }
  } else if (const Command* const command = find_command(before.front())) {
    for (const Flag& flag : flags_of(*command)) {
      if (!flag.is_switch() && before.back() == "--" + flag.name) {
        return flag.choices;
      }
      if (word.starts_with('-')) {
        candidates.push_back("--" + flag.name);
      }
      if (word.starts_with("--no") && flag.is_switch() && flag.property != nullptr) {
        candidates.push_back("--no-" + flag.name);
      }
    }
  }
  return candidates;
}

}  // namespace

std::string general_help() {
  std::string text = usage_of(_("COMMAND")) +
                     _("Blurs photos as a lens would, and keeps their metadata.") + "\n\n";
  for (const Command& command : commands()) {
    text += entry(command.name, _(command.summary));
  }
  return text + examples + '\n' +
         _("\"bokeh COMMAND --help\" lists the flags. The status is 0 if all were written,\n"
           "1 if any failed, and 2 for a wrong command line.") +
         '\n';
}

std::string help_for(const Command& command) {
  std::string own;
  std::string properties;
  for (const Flag& flag : flags_of(command)) {
    if (flag.name != "more-options") {  // It only unfolds a dialog.
      (flag.property != nullptr ? properties : own) +=
          entry(term_for(flag), text_for(flag, command));
    }
  }
  return usage_of(command.name) + _(command.summary) + ".\n\n" + own + '\n' + _("Settings:") +
         '\n' + properties;
}

std::string completions(std::span<const std::string> words) {
  if (words.empty()) {
    return "";
  }
  std::string lines;
  for (const std::string& candidate :
       candidates_after(words.first(words.size() - 1), words.back())) {
    if (candidate.starts_with(words.back())) {
      lines += candidate + '\n';
    }
  }
  return lines;
}

}  // namespace bokeh::command
