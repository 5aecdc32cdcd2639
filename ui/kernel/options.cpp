#include "ui/kernel/options.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cctype>
#include <cmath>
#include <functional>
#include <sstream>
#include <utility>
#include <vector>

#include "core/kernel/published.h"
#include "core/kernel/text.h"

namespace bokeh::cli {
namespace {

struct Range {
  double min, max;
};

// Wider than any use that we know of. Beyond them a design is all ripple, or all round-off.
constexpr Range transition_range{0.001, 10};
constexpr Range stop_weight_range{0.001, 100000};
constexpr Range radius_range{0.01, 2000};
// Of a profile: its coefficients then stay far inside the range of a double.
constexpr Range profile_end_range{0.001, max_profile_r};
constexpr Range profile_peak_range{1e-9, 1e9};

constexpr std::size_t max_message_length = 200;

constexpr const char* summary =
    "Designs a round kernel that can be applied in 1-D passes:\n"
    "  K(r) = sum of exp(-a r^2) * (A cos(b r^2) + B sin(b r^2))\n"
    "K is near 1 up to r = 1 (the pass band), and near 0 from r = 1 + transition\n"
    "(the stop band).\n";

constexpr const char* examples = R"(Examples:
  bokeh-kernel --components 5 --transition 0.2 --stop-weight 1 --format json
      A disc like those of Olli Niemitalo's article.
  bokeh-kernel --components 4 --transition 0.3 --stop-weight 100 --plot disc.png
      A disc that leaves no rings around bright lights, and a picture of it.
  bokeh-kernel --components 8 --profile "0:0.4 0.8:0.6 1:1" --format csv
      A soap bubble.
  bokeh-kernel --preset clean --components 3 --format glsl --radius 12
      The taps that bokeh:blur uses at a radius of 12 pixels, for a shader.)";

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

// What a flag's reader throws is the reason alone. add_value puts the flag's name before it.
std::string in_quotes(const std::string& text) {
  return '"' + printable(text) + '"';
}

std::string describe(Range range) {
  std::ostringstream text;
  text << "from " << range.min << " to " << range.max;
  return text.str();
}

bool is_within(double number, Range range) {
  return number >= range.min && number <= range.max;
}

double read_number(const std::string& text, Range range) {
  const std::optional<double> number = parse_number(text);
  if (!number || !is_within(*number, range)) {
    throw std::invalid_argument(in_quotes(text) + " is not a number " + describe(range));
  }
  return *number;
}

int read_components(const std::string& text) {
  constexpr Range range{1, max_components};
  const std::optional<double> number = parse_number(text);
  if (!number || !is_within(*number, range) || *number != std::floor(*number)) {
    throw std::invalid_argument(in_quotes(text) + " is not a whole number " + describe(range));
  }
  return static_cast<int>(*number);
}

template <class Value>
Value read_choice(const std::string& text, const Choices<Value>& choices) {
  std::string names;
  for (const auto& [name, value] : choices) {
    if (name == text) {
      return value;
    }
    names += (names.empty() ? "" : ", ") + name;
  }
  throw std::invalid_argument(in_quotes(text) + " is not one of " + names);
}

Profile read_profile(const std::string& text) {
  Profile profile = parse_profile(text);
  if (!profile.empty() && !is_within(profile.back().r, profile_end_range)) {
    throw std::invalid_argument("the last r must be " + describe(profile_end_range));
  }
  if (!profile.empty() && !is_within(peak(profile), profile_peak_range)) {
    throw std::invalid_argument("the largest value must be " + describe(profile_peak_range));
  }
  return profile;
}

PlotFile read_plot_file(const std::string& path) {
  const std::string name = path.substr(path.find_last_of('/') + 1);
  if (name.empty()) {
    throw std::invalid_argument(in_quotes(path) + " is not the name of a file");
  }
  const std::size_t dot = name.find_last_of('.');
  std::string ending = dot == std::string::npos ? ".png" : name.substr(dot);
  std::transform(ending.begin(), ending.end(), ending.begin(),
                 [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return {path,
          read_choice<PlotType>(
              ending, {{".png", PlotType::png}, {".svg", PlotType::svg}, {".pdf", PlotType::pdf}})};
}

// A flag with a value. The last of several counts, so that a script can override its defaults.
void add_value(CLI::App& app, const std::string& name, const std::string& value_name,
               const std::string& help, std::function<void(const std::string&)> read) {
  const auto read_or_explain = [name, read = std::move(read)](const std::string& text) {
    try {
      read(text);
    } catch (const std::invalid_argument& error) {
      throw UsageError(name + ": " + error.what());
    }
  };
  app.add_option_function<std::string>(name, read_or_explain, help)
      ->type_name(value_name)
      ->take_last();
}

void add_design_flags(CLI::App& app, Options& options) {
  using Text = const std::string&;
  DesignGoal& goal = options.goal;
  add_value(app, "--components", "N", "How many complex Gaussians, 1 to 12 (default 5)",
            [&](Text text) { options.components = read_components(text); });
  add_value(app, "--transition", "WIDTH", "The gap between the two bands (default 0.2)",
            [&](Text text) { goal.transition = read_number(text, transition_range); });
  add_value(app, "--stop-weight", "WEIGHT", "Pass-band ripple over stop-band ripple (default 1)",
            [&](Text text) { goal.stop_weight = read_number(text, stop_weight_range); });
  add_value(app, "--profile", "POINTS", "Any round shape as r:value points, not a flat disc",
            [&](Text text) { goal.profile = read_profile(text); });
  add_value(app, "--method", "METHOD", "equiripple (default), or fourier: one shared envelope",
            [&](Text text) {
              options.method =
                  read_choice<Method>(text, {{method_name(Method::equiripple), Method::equiripple},
                                             {method_name(Method::fourier), Method::fourier}});
            });
  app.add_flag("--within-square", goal.within_square,
               "End the stop band at the corners of the tap square");
  add_value(app, "--preset", "NAME", "clean or classic: a disc of bokeh:blur, not a new design",
            [&](Text text) {
              options.preset = read_choice<KernelFamily>(
                  text, {{"clean", KernelFamily::clean}, {"classic", KernelFamily::classic}});
            });
}

void add_output_flags(CLI::App& app, Options& options) {
  using Text = const std::string&;
  add_value(app, "--format", "FORMAT", "table (default), json, csv or glsl", [&](Text text) {
    options.format = read_choice<Format>(text, {{"table", Format::table},
                                                {"json", Format::json},
                                                {"csv", Format::csv},
                                                {"glsl", Format::glsl}});
  });
  add_value(app, "--radius", "PIXELS", "For glsl: from the centre to half height (default 8)",
            [&](Text text) { options.radius = read_number(text, radius_range); });
  add_value(app, "--plot", "FILE", "Draw the curve, its error and the disc: .png, .svg or .pdf",
            [&](Text text) { options.plot = read_plot_file(text); });
}

void check_together(const CLI::App& app, const Options& options) {
  for (const std::string flag :
       {"--transition", "--stop-weight", "--profile", "--method", "--within-square"}) {
    if (options.preset && app.count(flag) > 0) {
      throw UsageError(flag + ": a preset is fixed, so leave out one of this and --preset");
    }
  }
  if (app.count("--radius") > 0 && options.format != Format::glsl) {
    throw UsageError("--radius: only --format glsl has taps");
  }
  if (options.preset == KernelFamily::classic && options.components > max_published_components) {
    throw UsageError("--components: the classic discs have at most " +
                     std::to_string(max_published_components));
  }
  if (!has_lit_band(options.goal)) {
    throw UsageError(
        "--transition: too wide for the profile, whose steps leave no pass band with light");
  }
}

}  // namespace

const char* method_name(Method method) {
  return method == Method::fourier ? "fourier" : "equiripple";
}

Options parse_options(std::span<const std::string> arguments) {
  constexpr int help_column = 25;
  Options options;
  CLI::App app(summary, "bokeh-kernel");
  app.footer(examples);
  app.get_formatter()->column_width(help_column);
  app.set_version_flag("--version", "bokeh-kernel " BOKEH_VERSION);
  add_design_flags(app, options);
  add_output_flags(app, options);
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    check_together(app, options);
  } catch (const CLI::CallForHelp&) {
    options.reply = app.help();
  } catch (const CLI::CallForVersion&) {
    options.reply = app.version() + "\n";
  } catch (const CLI::Error& error) {
    throw UsageError(printable(error.what(), max_message_length));
  }
  return options;
}

}  // namespace bokeh::cli
