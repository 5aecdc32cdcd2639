#include "plugin/gimp/guard.h"

#include <exception>

#include "glue/i18n.h"
#include "ui/settings/options.h"

namespace bokeh {

Outcome run_guarded(GimpRunMode mode, const std::function<bool()>& filter) {
  bind_translations();
  gegl_init(nullptr, nullptr);
  take_over_errors();
  // The dialog or the result gives the operation's reason, which it would log for every preview.
  g_log_set_handler(
      "Bokeh", G_LOG_LEVEL_WARNING, [](const char*, GLogLevelFlags, const char*, gpointer) {},
      nullptr);
  try {
    if (!filter()) {
      return {GIMP_PDB_CANCEL};
    }
    if (mode != GIMP_RUN_NONINTERACTIVE) {
      gimp_displays_flush();
    }
    return {};
  } catch (const OptionError& error) {
    return {mode == GIMP_RUN_NONINTERACTIVE ? GIMP_PDB_CALLING_ERROR : GIMP_PDB_EXECUTION_ERROR,
            error.what()};
  } catch (const std::bad_alloc&) {
    return {GIMP_PDB_EXECUTION_ERROR, _("There is not enough memory for the blur")};
  } catch (const std::exception& error) {
    return {GIMP_PDB_EXECUTION_ERROR, error.what()};
  }
}

}  // namespace bokeh
