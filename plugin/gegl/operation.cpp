// The GObject class behind every operation. No exception leaves these callbacks.
#include "plugin/gegl/operation.h"

#include <gegl-plugin.h>

#include <string_view>

#include "glue/i18n.h"
#include "plugin/gegl/gimp_graph.h"
#include "plugin/gegl/operation_state.h"
#include "plugin/gegl/preset_guard.h"
#include "plugin/gegl/stale_crop.h"

namespace bokeh {
namespace {

// An area filter, since GIMP gives those longer time slices than composers.
struct Instance {
  GeglOperationAreaFilter parent;
  OperationState* state;
};

struct Class {
  GeglOperationAreaFilterClass parent;
  const OperationKind* kind;
};

OperationState& state_of(void* operation) {
  return *static_cast<Instance*>(operation)->state;
}

const OperationKind& kind_of(GeglOperation* operation) {
  return *reinterpret_cast<Class*>(G_OBJECT_GET_CLASS(operation))->kind;
}

GeglOperationClass* parent_class() {
  return GEGL_OPERATION_CLASS(g_type_class_peek(GEGL_TYPE_OPERATION_AREA_FILTER));
}

bool is_map(const char* pad) {
  return std::string_view(pad) == "aux";
}

// Runs a step, and if it throws, lets the input pass through from then on.
template <class Step>
void guarded(void* operation, const Step& step) noexcept {
  try {
    try {
      step();
    } catch (const std::exception& error) {
      state_of(operation).fail(error);
    }
  } catch (const std::exception&) {
    g_warning("%s", _("There is not enough memory for the blur"));
  }
}

Source source_on(GeglOperation* operation, const char* pad) {
  const GeglRectangle* const bounds = gegl_operation_source_get_bounding_box(operation, pad);
  if (bounds == nullptr) {
    return {};
  }
  return {from_gegl(*bounds), gegl_operation_get_source_format(operation, pad)};
}

bool is_in_dialog(GeglNode* node) {
  return g_signal_has_handler_pending(node, g_signal_lookup("notify", G_TYPE_OBJECT),
                                      g_quark_from_static_string("error"), TRUE) != FALSE;
}

void set_property(GObject* object, guint /*id*/, const GValue* value, GParamSpec* spec) {
  guarded(object, [&] { state_of(object).set(spec, value); });
  if (GeglNode* const node = GEGL_OPERATION(object)->node; node != nullptr && is_in_dialog(node)) {
    guard_photos_own(node, spec);
  }
}

void get_property(GObject* object, guint /*id*/, GValue* value, GParamSpec* spec) {
  guarded(object, [&] { state_of(object).get(spec, value); });
}

// GEGL sends this for every change upstream.
void on_invalidated(GeglOperation* operation) {
  guarded(operation, [&] { state_of(operation).forget(); });
  // A dialog's split view limits the effect on purpose.
  if (!is_in_dialog(operation->node)) {
    mend_stale_crop(operation->node);
  }
}

void attach(GeglOperation* operation) {
  parent_class()->attach(operation);
  if (const char* const label = kind_of(operation).map_label) {
    GParamSpec* const pad =
        g_param_spec_object("aux", _(label), _(label), GEGL_TYPE_BUFFER, input_flags);
    gegl_operation_create_pad(operation, pad);
    g_param_spec_sink(pad);
  }
  g_signal_connect_object(operation->node, "invalidated", G_CALLBACK(on_invalidated), operation,
                          G_CONNECT_SWAPPED);
}

gboolean notify_error(gpointer node) {
  g_object_notify_by_pspec(G_OBJECT(node), gegl_node_find_property(GEGL_NODE(node), "error"));
  return G_SOURCE_REMOVE;
}

// Tells a dialog that listens, from the main loop. A notice from within prepare() would have GEGL
// prepare the graph again, and wait for a lock that this thread holds.
void announce_error(GeglOperation* operation) {
  GeglNode* const node = operation->node;
  bool has_news = false;
  guarded(operation, [&] { has_news = state_of(operation).take_news(); });
  if (has_news && is_in_dialog(node)) {
    g_idle_add_full(G_PRIORITY_DEFAULT, notify_error, g_object_ref(node), g_object_unref);
  }
}

void prepare(GeglOperation* operation) {
  Sources sources{source_on(operation, "input"), {}, find_layer(operation->node)};
  if (kind_of(operation).map_label != nullptr) {
    sources.map = source_on(operation, "aux");
  }
  guarded(operation, [&] { state_of(operation).prepare(sources); });

  const auto filter = state_of(operation).filter();
  const Babl* const unchanged =
      sources.input.format != nullptr ? sources.input.format : babl_format("RGBA float");
  gegl_operation_set_format(operation, "input", unchanged);
  gegl_operation_set_format(operation, "output", filter ? filter->output_format() : unchanged);
  announce_error(operation);
}

GeglRectangle get_bounding_box(GeglOperation* operation) {
  const auto filter = state_of(operation).filter();
  return to_gegl(filter ? filter->extent() : source_on(operation, "input").bounds);
}

GeglRectangle get_required_for_output(GeglOperation* operation, const char* pad,
                                      const GeglRectangle* area) {
  Rect needed = is_map(pad) ? Rect{} : from_gegl(*area);
  if (const auto filter = state_of(operation).filter()) {
    guarded(operation, [&] {
      needed =
          is_map(pad) ? filter->needs_of_map(from_gegl(*area)) : filter->needs(from_gegl(*area));
    });
  }
  return to_gegl(needed);
}

GeglRectangle get_invalidated_by_change(GeglOperation* operation, const char* pad,
                                        const GeglRectangle* changed) {
  if (is_map(pad)) {
    return get_bounding_box(operation);
  }
  const auto filter = state_of(operation).filter();
  return filter ? to_gegl(filter->affected_by(from_gegl(*changed))) : *changed;
}

GeglBuffer* buffer_on(GeglOperationContext* context, const char* pad) {
  return reinterpret_cast<GeglBuffer*>(gegl_operation_context_get_object(context, pad));
}

// An estimate that has failed has said why, and passes the photo on, which is no map.
bool has_lost_its_map(GeglOperation* operation) {
  for (GeglNode* node = gegl_operation_get_source_node(operation, "aux"); node != nullptr;) {
    GeglOperation* const source = gegl_node_get_gegl_operation(node);
    if (source == nullptr) {
      break;
    }
    if (GEGL_OPERATION_GET_CLASS(source)->prepare == prepare && kind_of(source).gives_depth) {
      return state_of(source).has_failed();
    }
    node = gegl_node_has_pad(node, "input") != FALSE
               ? gegl_operation_get_source_node(source, "input")
               : nullptr;
  }
  return false;
}

gboolean process(GeglOperation* operation, GeglOperationContext* context, const char* /*pad*/,
                 const GeglRectangle* area, int level) {
  OperationState& state = state_of(operation);
  GeglBuffer* const input = buffer_on(context, "input");
  bool rendered = false;
  GeglBuffer* const map =
      kind_of(operation).map_label != nullptr ? buffer_on(context, "aux") : nullptr;
  const bool has_inputs = input != nullptr && (map == nullptr || !has_lost_its_map(operation));
  if (const auto filter = state.filter(); filter && has_inputs) {
    GeglBuffer* const output = gegl_operation_context_get_target(context, "output");
    guarded(operation, [&] {
      const auto used = level == 0 ? filter : state.filter_at_level(level);
      rendered = used && used->render(input, map, output, from_gegl(*area),
                                      interrupter_of(operation->node));
    });
  }
  if (rendered) {
    state.succeed();
    if (is_in_gimp() && is_in_dialog(operation->node)) {
      guarded(operation, [&] { note_photos_own(operation->node); });
    }
  } else {
    gegl_operation_context_set_object(context, "output", G_OBJECT(input));
  }
  guarded(operation, [&] { state.warn_once(is_in_dialog(operation->node)); });
  announce_error(operation);
  return TRUE;
}

void finalize(GObject* object) {
  delete &state_of(object);
  G_OBJECT_CLASS(parent_class())->finalize(object);
}

// GObject gives these two no way to fail, and itself aborts if it cannot allocate this little.
void init_instance(GTypeInstance* instance, gpointer klass) {
  reinterpret_cast<Instance*>(instance)->state =
      new OperationState(*static_cast<Class*>(klass)->kind);
}

void init_class(gpointer klass, gpointer data) {
  const auto& kind = *static_cast<const OperationKind*>(data);
  static_cast<Class*>(klass)->kind = &kind;

  GObjectClass* const object_class = G_OBJECT_CLASS(klass);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;
  PropertyList list;
  kind.declare(list);
  list.install(object_class);

  GeglOperationClass* const operation_class = GEGL_OPERATION_CLASS(klass);
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;
  operation_class->threaded = FALSE;  // The filter hands out its own jobs.
  // There is no "op-version" key, and there must never be: GIMP 3 discards saved layer effects
  // whose version differs from the operation's. A "license" key would hide it from every script
  // that does not set GEGL's application-license.
  gegl_operation_class_set_keys(operation_class, "name", kind.name, "title", _(kind.title),
                                "categories", kind.gives_depth ? "map" : "blur", "description",
                                _(kind.description), nullptr);
  if (kind.menu_label != nullptr) {
    gegl_operation_class_set_keys(operation_class, "gimp:menu-path", "<Image>/Filters/Blur",
                                  "gimp:menu-label", _(kind.menu_label), nullptr);
  }
}

}  // namespace

void register_operation(GTypeModule* module, const OperationKind& kind) {
  GTypeInfo info{};
  info.class_size = sizeof(Class);
  info.class_init = init_class;
  info.class_data = &kind;
  info.instance_size = sizeof(Instance);
  info.instance_init = init_instance;
  g_type_module_register_type(module, GEGL_TYPE_OPERATION_AREA_FILTER, kind.type_name, &info, {});
}

}  // namespace bokeh
