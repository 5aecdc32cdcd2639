// The bokeh command's words, one to a line.
#include <sstream>

#include "tests/fuzz/fuzzer.h"
#include "ui/bokeh/arguments.h"

void bokeh::fuzz::try_input(std::string_view text) {
  static const std::vector<command::Flag> flags{
      {.name = "output", .placeholder = "PATH", .help = "", .letter = 'o'},
      {"radius", "N", ""},
      {"refine-edges", "", ""}};
  std::vector<std::string> words;
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    words.push_back(line);
  }
  try {
    const command::Arguments arguments = command::read_arguments(words, flags);
    require(arguments.inputs.size() + arguments.values.size() <= words.size(),
            "no word counts twice");
  } catch (const command::UsageError& error) {
    require_readable(error.what());
  }
}
