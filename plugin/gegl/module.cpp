// What GEGL calls when it loads the module.
#include <gegl-plugin.h>

#include "glue/i18n.h"
#include "glue/places.h"
#include "plugin/gegl/kinds.h"
#include "plugin/gegl/load.h"

#ifdef G_OS_WIN32
#define BOKEH_EXPORT extern "C" __declspec(dllexport)
#else
#define BOKEH_EXPORT extern "C" __attribute__((visibility("default")))
#endif

BOKEH_EXPORT const GeglModuleInfo* gegl_module_query(GTypeModule* /*module*/) {
  static const GeglModuleInfo info{GEGL_MODULE_ABI_VERSION};
  return &info;
}

BOKEH_EXPORT gboolean gegl_module_register(GTypeModule* module) {
  bokeh::stay_loaded();
  bokeh::bind_translations();
  for (const bokeh::OperationKind* const kind :
       {&bokeh::blur_kind, &bokeh::depth_of_field_kind, &bokeh::estimate_depth_kind,
        &bokeh::portrait_kind, &bokeh::tilt_shift_kind}) {
    bokeh::register_operation(module, *kind);
  }
  bokeh::register_load(module);
  return TRUE;
}
