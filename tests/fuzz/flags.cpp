// bokeh-kernel's flags, one to a line, are either refused with a message or in range.
#include <cmath>
#include <sstream>
#include <vector>

#include "tests/fuzz/fuzzer.h"
#include "ui/kernel/options.h"

void bokeh::fuzz::try_input(std::string_view text) {
  std::vector<std::string> arguments;
  std::istringstream lines{std::string(text.substr(0, text.find('\0')))};  // As argv has none.
  for (std::string line; std::getline(lines, line);) {
    arguments.push_back(line);
  }
  try {
    const cli::Options options = cli::parse_options(arguments);
    require(options.components >= 1, "there is a component");
    require(std::isfinite(options.radius) && options.radius > 0, "the radius is positive");
    require(std::isfinite(options.goal.transition) && options.goal.transition > 0,
            "the transition is positive");
  } catch (const cli::UsageError& error) {
    require_readable(error.what());
    require(std::string_view(error.what()).find('\n') == std::string::npos, "it is one line");
  }
}
