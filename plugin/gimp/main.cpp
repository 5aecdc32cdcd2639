// The GIMP 2.10 plug-in's entry points.
#include <libgimp/gimp.h>

#include <array>
#include <exception>
#include <string>

#include "glue/i18n.h"
#include "plugin/gimp/procedure.h"
#include "ui/settings/options.h"

namespace {

GimpPDBStatusType attempt(const char* name, std::span<const GimpParam> arguments,
                          std::string& reason) {
  try {
    return bokeh::run_procedure(name, arguments) ? GIMP_PDB_SUCCESS : GIMP_PDB_CANCEL;
  } catch (const bokeh::OptionError& error) {
    reason = error.what();
    return arguments[0].data.d_int32 == GIMP_RUN_NONINTERACTIVE ? GIMP_PDB_CALLING_ERROR
                                                                : GIMP_PDB_EXECUTION_ERROR;
  } catch (const std::bad_alloc&) {
    reason = _("There is not enough memory for the blur");
  } catch (const std::exception& error) {
    reason = error.what();
  }
  return GIMP_PDB_EXECUTION_ERROR;
}

void run(const char* name, int count, const GimpParam* arguments, int* result_count,
         GimpParam** results) {
  // libgimp reads these after the call.
  static std::array<GimpParam, 2> values;
  static std::string reason;

  bokeh::bind_translations();
  gegl_init(nullptr, nullptr);
  // The dialog or the result gives the operation's reason, which it would log for every preview.
  g_log_set_handler(
      "Bokeh", G_LOG_LEVEL_WARNING, [](const char*, GLogLevelFlags, const char*, gpointer) {},
      nullptr);
  values[0].type = GIMP_PDB_STATUS;
  values[0].data.d_status = attempt(name, {arguments, static_cast<std::size_t>(count)}, reason);
  values[1].type = GIMP_PDB_STRING;
  values[1].data.d_string = reason.data();
  *result_count = reason.empty() ? 1 : 2;
  *results = values.data();
}

}  // namespace

int main(int argc, char** argv) {
  static const GimpPlugInInfo entry_points{nullptr, nullptr, bokeh::install_procedures, run};
  return gimp_main(&entry_points, argc, argv);
}
