// The GIMP 2.10 plug-in's entry points.
#include <array>

#include "plugin/gimp/gimp2/procedure.h"
#include "plugin/gimp/guard.h"

namespace {

void run(const char* name, int count, const GimpParam* arguments, int* result_count,
         GimpParam** results) {
  // libgimp reads these after the call.
  static std::array<GimpParam, 2> values;
  static bokeh::Outcome outcome;

  outcome = bokeh::run_guarded(static_cast<GimpRunMode>(arguments[0].data.d_int32), [&] {
    return bokeh::run_procedure(name, {arguments, static_cast<std::size_t>(count)});
  });
  values[0].type = GIMP_PDB_STATUS;
  values[0].data.d_status = outcome.status;
  values[1].type = GIMP_PDB_STRING;
  values[1].data.d_string = outcome.reason.data();
  *result_count = outcome.reason.empty() ? 1 : 2;
  *results = values.data();
}

}  // namespace

int main(int argc, char** argv) {
  static const GimpPlugInInfo entry_points{nullptr, nullptr, bokeh::install_procedures, run};
  return gimp_main(&entry_points, argc, argv);
}
