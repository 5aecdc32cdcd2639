#include "ui/kernel/formats.h"

#include <cmath>
#include <iomanip>
#include <limits>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

#include "core/convolve/taps.h"

namespace bokeh::cli {
namespace {

constexpr int ripple_digits = 4;

std::string describe(Band band) {
  std::ostringstream text;
  text << band.from << " to ";
  if (std::isinf(band.to)) {
    text << "infinity";
  } else {
    text << band.to;
  }
  return text.str();
}

std::string describe(const std::vector<Band>& bands) {
  std::string text;
  for (const Band band : bands) {
    text += (text.empty() ? "" : ", ") + describe(band);
  }
  return text;
}

// In proportion to the kernel's integral over its tap square.
double light_in_square(const RoundKernel& kernel) {
  constexpr int steps = 128;
  double sum = 0;
  for (int y = 0; y < steps; ++y) {
    for (int x = 0; x < steps; ++x) {
      sum += evaluate(kernel.components, kernel.reach * std::hypot(x + 0.5, y + 0.5) / steps);
    }
  }
  return sum;
}

void write_glsl_array(std::ostream& out, const char* name, const Taps& taps,
                      std::vector<double> Term::*filter) {
  constexpr int numbers_per_line = 6;
  out << "const float " << name << "[" << taps.terms.size() * (taps.terms[0].*filter).size()
      << "] = float[](";
  const char* separator = "";
  for (const Term& term : taps.terms) {
    int count = 0;
    for (const double tap : term.*filter) {
      out << separator << (count++ % numbers_per_line == 0 ? "\n    " : " ") << tap;
      separator = ",";
    }
  }
  out << ");\n\n";
}

}  // namespace

std::string as_table(const Report& report) {
  constexpr int width = 19;
  constexpr int digits = 11;  // Amplitudes of thousands cancel, and the ripple may be 1e-6.
  std::ostringstream out;
  out << headline(report) << "\n"
      << "K(r) = sum of exp(-a r^2) * (A cos(b r^2) + B sin(b r^2))\n\n";
  for (const char* const name : {"a", "b", "A", "B"}) {
    out << std::setw(width) << name;
  }
  out << "\n" << std::showpoint << std::setprecision(digits);
  for (const Component& c : report.design.components) {
    for (const double number : {c.a, c.b, c.A, c.B}) {
      out << std::setw(width) << number;
    }
    out << "\n";
  }
  out << std::setprecision(ripple_digits) << "\nPass-band ripple  " << report.design.ripple.pass
      << "  (r from " << describe(pass_bands(report.goal)) << ")\nStop-band ripple  "
      << report.design.ripple.stop << "  (r from " << describe(stop_band(report.goal)) << ")\n";
  if (report.goal.profile.empty()) {
    out << "Half height at r = " << std::setprecision(ripple_digits + 1) << report.unit_radius
        << "\n";
  }
  return out.str();
}

std::string as_json(const Report& report) {
  using Json = nlohmann::ordered_json;
  Json components = Json::array();
  for (const Component& c : report.design.components) {
    components.push_back({{"a", c.a}, {"b", c.b}, {"A", c.A}, {"B", c.B}});
  }
  Json profile = Json::array();
  for (const ProfilePoint& point : target_profile(report.goal)) {
    profile.push_back({{"r", point.r}, {"value", point.value}});
  }
  const Json json = {
      {"components", components},
      {"pass_ripple", report.design.ripple.pass},
      {"stop_ripple", report.design.ripple.stop},
      {"unit_radius", report.unit_radius},
      {"method", report.origin},
      {"transition", report.goal.transition},
      {"stop_weight", report.goal.stop_weight},
      {"within_square", report.goal.within_square},
      {"profile", profile},
  };
  return json.dump(2) + "\n";
}

std::string as_csv(const Report& report) {
  std::ostringstream out;
  out << "a,b,A,B\n" << std::setprecision(std::numeric_limits<double>::max_digits10);
  for (const Component& c : report.design.components) {
    out << c.a << ',' << c.b << ',' << c.A << ',' << c.B << '\n';
  }
  return out.str();
}

std::string as_glsl(const Report& report, double radius) {
  const RoundKernel kernel = enlarged(
      RoundKernel{report.design.components, stop_band(report.goal).from}, 1 / report.unit_radius);
  if (!(light_in_square(kernel) > 0)) {
    throw std::runtime_error("this design is mostly ripple, and its taps cannot add up to 1");
  }
  const Taps taps = make_taps(kernel, radius, radius);
  std::ostringstream out;
  out << "// bokeh-kernel: " << headline(report) << ", radius " << radius << " px.\n"
      << R"(//
// The kernel at (x, y) is the sum over all terms of
//     bokeh_horizontal(term, x) * bokeh_vertical(term, y)
// for x and y from -BOKEH_REACH to BOKEH_REACH, and it adds up to 1. For each term, filter the
// image along x, filter that along y, and add up the results. Between the passes, values can be
// negative: keep them in float textures.

const int BOKEH_TERMS = )"
      << taps.terms.size() << ";\nconst int BOKEH_REACH = " << taps.terms[0].horizontal.size() - 1
      << ";\n\n// Term by term, from the centre tap outwards.\n"
      << std::scientific << std::setprecision(std::numeric_limits<float>::max_digits10 - 1);
  write_glsl_array(out, "BOKEH_HORIZONTAL", taps, &Term::horizontal);
  write_glsl_array(out, "BOKEH_VERTICAL", taps, &Term::vertical);
  out << R"(float bokeh_horizontal(int term, int x) {
  return BOKEH_HORIZONTAL[term * (BOKEH_REACH + 1) + abs(x)];
}

float bokeh_vertical(int term, int y) {
  return BOKEH_VERTICAL[term * (BOKEH_REACH + 1) + abs(y)];
}
)";
  return out.str();
}

}  // namespace bokeh::cli
