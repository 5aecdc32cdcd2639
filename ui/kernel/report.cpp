#include "ui/kernel/report.h"

#include <algorithm>
#include <sstream>

#include "core/kernel/clean_discs.h"
#include "core/kernel/published.h"

namespace bokeh::cli {
namespace {

Report preset_report(KernelFamily family, int components) {
  Report report;
  if (family == KernelFamily::classic) {
    report.origin = "classic";
    report.goal.transition = published_transition;
    report.design.components = published_disc(components);
  } else {
    const CleanDisc& disc = clean_disc(components);
    report.origin = "clean";
    report.goal = {disc.transition, disc.stop_weight, {}, true};
    report.design.components = disc.components;
  }
  report.design.ripple = measure_ripple(report.design.components, report.goal);
  return report;
}

}  // namespace

Report make_report(const Options& options) {
  Report report = options.preset
                      ? preset_report(*options.preset, options.components)
                      : Report{method_name(options.method), options.goal,
                               design_kernel(options.components, options.goal, options.method)};
  if (report.goal.profile.empty()) {
    // A design whose ripple is over a half need not cross it between the bands at all.
    report.unit_radius = std::max(
        1.0, outermost_crossing(report.design.components, 0.5, stop_band(report.goal).from));
  }
  return report;
}

std::string headline(const Report& report) {
  const std::size_t count = report.design.components.size();
  std::ostringstream text;
  text << count << (count == 1 ? " component, " : " components, ") << report.origin
       << ", transition " << report.goal.transition << ", stop weight " << report.goal.stop_weight;
  return text.str();
}

}  // namespace bokeh::cli
