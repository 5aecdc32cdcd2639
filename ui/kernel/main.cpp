// bokeh-kernel: designs a round kernel and prints its coefficients.
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/kernel/text.h"
#include "ui/kernel/formats.h"
#include "ui/kernel/options.h"
#include "ui/kernel/plot.h"
#include "ui/kernel/report.h"

namespace bokeh::cli {
namespace {

constexpr int failure_status = 1;
constexpr int usage_status = 2;
constexpr std::size_t max_path_shown = 200;

std::string format(const Report& report, const Options& options) {
  switch (options.format) {
    case Format::json:
      return as_json(report);
    case Format::csv:
      return as_csv(report);
    case Format::glsl:
      return as_glsl(report, options.radius);
    case Format::table:
      break;
  }
  return as_table(report);
}

void write(std::ostream& out, const std::string& bytes, const std::string& name) {
  if (!(out << bytes << std::flush)) {
    throw std::runtime_error("cannot write " + printable(name, max_path_shown) + ": " +
                             std::strerror(errno));
  }
}

void run(const Options& options) {
  if (!options.reply.empty()) {
    write(std::cout, options.reply, "the output");
    return;
  }
  const Report report = make_report(options);
  // The coefficients come first, so that a plot that cannot be written does not lose them.
  write(std::cout, format(report, options), "the output");
  if (options.plot) {
    const std::string bytes = draw_plot(report, options.plot->type);
    std::ofstream file(options.plot->path, std::ios::binary);
    write(file, bytes, options.plot->path);
  }
}

}  // namespace
}  // namespace bokeh::cli

int main(int argc, char** argv) {
  namespace cli = bokeh::cli;
  try {
    cli::run(cli::parse_options(std::vector<std::string>(argv + 1, argv + argc)));
    return 0;
  } catch (const cli::UsageError& error) {
    std::cerr << "bokeh-kernel: " << error.what() << "\n";
    return cli::usage_status;
  } catch (const std::exception& error) {
    std::cerr << "bokeh-kernel: " << error.what() << "\n";
    return cli::failure_status;
  }
}
