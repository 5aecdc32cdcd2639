// The GIMP 3 plug-in's entry points.
#include "glue/i18n.h"
#include "glue/owned.h"
#include "plugin/gimp/gimp3/studio.h"
#include "plugin/gimp/guard.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

GimpValueArray* run(GimpProcedure* procedure, GimpRunMode mode, GimpImage* /*image*/,
                    GimpDrawable** drawables, GimpProcedureConfig* config, gpointer /*data*/) {
  const Outcome outcome = run_guarded(mode, [&] {
    if (gimp_core_object_array_get_length(reinterpret_cast<GObject**>(drawables)) != 1) {
      throw OptionError(_("Choose one layer."));
    }
    char* options = nullptr;
    g_object_get(config, "options", &options, nullptr);
    return run_studio(mode, drawables[0], take_string(options));
  });
  GError* const error = outcome.reason.empty()
                            ? nullptr
                            : g_error_new_literal(GIMP_PLUG_IN_ERROR, 0, outcome.reason.c_str());
  return gimp_procedure_new_return_values(procedure, outcome.status, error);
}

GList* query_procedures(GimpPlugIn* /*plug_in*/) {
  return g_list_append(nullptr, g_strdup(studio_procedure));
}

GimpProcedure* create_procedure(GimpPlugIn* plug_in, const char* name) {
  bind_translations();
  GimpProcedure* const procedure =
      gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, nullptr, nullptr);
  gimp_procedure_set_image_types(procedure, "RGB*, GRAY*");
  gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE);
  gimp_procedure_set_menu_label(procedure, _("Bokeh Studio..."));
  gimp_procedure_add_menu_path(procedure, "<Image>/Filters/Blur");
  gimp_procedure_set_documentation(
      procedure, _("Blur the backdrop, or all of a photo, as a lens would, with a live preview"),
      "Adds a layer effect, or edits ours. Without the dialog, a new effect is bokeh:portrait, "
      "with its depth from the selection, a layer or channel, the photo's file or an estimate.",
      nullptr);
  gimp_procedure_set_attribution(procedure, "Bokeh Blur", "GPL-3.0-or-later", "2026");
  gimp_procedure_add_string_argument(procedure, "options", "Options",
                                     "The operation's properties, as name=value pairs", "",
                                     G_PARAM_READWRITE);
  return procedure;
}

void init_class(gpointer klass, gpointer /*data*/) {
  GimpPlugInClass* const plug_in_class = GIMP_PLUG_IN_CLASS(klass);
  plug_in_class->query_procedures = query_procedures;
  plug_in_class->create_procedure = create_procedure;
  // The catalogues are those of the operations, and bind_translations() finds them.
  plug_in_class->set_i18n = [](GimpPlugIn*, const char*, char**, char**) { return FALSE; };
}

}  // namespace
}  // namespace bokeh

int main(int argc, char** argv) {
  return gimp_main(
      g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "BokehStudio", sizeof(GimpPlugInClass),
                                    bokeh::init_class, sizeof(GimpPlugIn), nullptr, GTypeFlags{}),
      argc, argv);
}
