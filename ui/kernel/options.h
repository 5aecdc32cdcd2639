// The flags of bokeh-kernel. docs/bokeh-kernel.md defines each.
#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <string>

#include "core/kernel/designer.h"
#include "core/kernel/shape.h"

namespace bokeh::cli {

enum class Format { table, json, csv, glsl };
enum class PlotType { png, svg, pdf };

struct PlotFile {
  std::string path;
  PlotType type = PlotType::png;
};

struct Options {
  std::string reply;  // Where it is not empty, the help or the version, and nothing else is done.
  int components = 5;
  DesignGoal goal;
  Method method = Method::equiripple;
  std::optional<KernelFamily> preset;  // Clean or classic, in place of a new design.
  Format format = Format::table;
  double radius = 8;  // In pixels, for the taps of Format::glsl.
  std::optional<PlotFile> plot;
};

// what() is one line of valid UTF-8 that names the flag at fault.
class UsageError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

// Reads the arguments that follow the program's name, and touches no file. Throws UsageError.
Options parse_options(std::span<const std::string> arguments);

const char* method_name(Method method);

}  // namespace bokeh::cli
