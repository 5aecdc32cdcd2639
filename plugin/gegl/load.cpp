// No exception leaves these callbacks.
#include "plugin/gegl/load.h"

#include <gegl-plugin.h>

#include <mutex>
#include <new>
#include <utility>

#include "glue/i18n.h"
#include "plugin/gegl/properties.h"
#include "sources/files/bytes.h"
#include "sources/photo_file.h"

namespace bokeh {
namespace {

constexpr const char* name = "bokeh:load";

enum class Part { photo, depth, map };

// A node that is given its path before part=depth loads the photo on the way. Most often another
// node holds that photo already, and then it costs nothing.
Loaded shared_photo(const std::string& path, const std::string& layer) {
  static std::mutex mutex;
  static std::string last_identity;
  static GWeakRef last_photo;
  const std::lock_guard lock(mutex);
  const std::string identity = identity_of(path) + ' ' + layer;
  Loaded photo;
  photo.pixels.reset(static_cast<GeglBuffer*>(g_weak_ref_get(&last_photo)));
  if (!photo.pixels || identity != last_identity) {
    photo = load_photo(path, layer);
    last_identity = identity;
    g_weak_ref_set(&last_photo, photo.pixels.get());
  }
  return photo;
}

// The file is read once for each change of a property. Safe between threads.
class Loader {
 public:
  void set(const GParamSpec* spec, const GValue* value) {
    const std::lock_guard lock(mutex_);
    values_.set(spec, value);
    buffer_.reset();
    has_tried_ = false;
  }

  void get(const GParamSpec* spec, GValue* value) {
    const std::lock_guard lock(mutex_);
    values_.get(spec, value);
  }

  // Null if the file cannot be used.
  Owned<GeglBuffer> buffer() noexcept {
    const std::lock_guard lock(mutex_);
    try {
      load_once();
    } catch (const std::bad_alloc&) {
      warn(_("there is not enough memory"));
    } catch (const std::exception& error) {
      warn(error.what());
    }
    return Owned<GeglBuffer>(buffer_ ? GEGL_BUFFER(g_object_ref(buffer_.get())) : nullptr);
  }

 private:
  void load_once() {
    const std::string& path = values_.text("path");
    if (std::exchange(has_tried_, true) || path.empty()) {
      return;
    }
    const Part part = values_.choice<Part>("part");
    const auto load = part == Part::depth ? load_depth
                      : part == Part::map ? load_map
                                          : shared_photo;
    Loaded loaded = load(path, values_.text("layer"));
    buffer_ = std::move(loaded.pixels);
    if (loaded.warnings.empty()) {
      last_warning_ = 0;
    } else {
      warn(loaded.warnings.front().c_str());
    }
  }

  // GEGL asks for the bounds after each property that is set, which must not repeat the warning.
  void warn(const char* cause) {
    const std::size_t warning =
        g_str_hash(values_.text("path").c_str()) * std::size_t{31} + g_str_hash(cause);
    if (std::exchange(last_warning_, warning) == warning) {
      return;
    }
    const OwnedMemory<char> shown(g_filename_display_name(values_.text("path").c_str()));
    if (buffer_) {
      g_warning("%s: \"%s\": %s.", name, shown.get(), cause);
      return;
    }
    // Translators: these are the operation's name, a file, and a cause such as "it holds no depth".
    g_warning(_("%s: \"%s\" cannot be loaded: %s."), name, shown.get(), cause);
  }

  std::mutex mutex_;
  PropertyValues values_;
  Owned<GeglBuffer> buffer_;
  bool has_tried_ = false;
  std::size_t last_warning_ = 0;  // A hash, since there may be no memory for the text.
};

struct Instance {
  GeglOperationSource parent;
  Loader* loader;
};

Loader& loader_of(void* operation) {
  return *static_cast<Instance*>(operation)->loader;
}

void set_property(GObject* object, guint /*id*/, const GValue* value, GParamSpec* spec) {
  try {
    loader_of(object).set(spec, value);
  } catch (const std::exception&) {
    g_warning("%s: %s", name, _("there is not enough memory"));
  }
}

void get_property(GObject* object, guint /*id*/, GValue* value, GParamSpec* spec) {
  loader_of(object).get(spec, value);
}

void prepare(GeglOperation* operation) {
  const Owned<GeglBuffer> buffer = loader_of(operation).buffer();
  gegl_operation_set_format(
      operation, "output",
      buffer ? gegl_buffer_get_format(buffer.get()) : babl_format("RGBA float"));
}

GeglRectangle get_bounding_box(GeglOperation* operation) {
  const Owned<GeglBuffer> buffer = loader_of(operation).buffer();
  return buffer ? *gegl_buffer_get_extent(buffer.get()) : GeglRectangle{};
}

gboolean process(GeglOperation* operation, GeglOperationContext* context, const char* /*pad*/,
                 const GeglRectangle* /*area*/, int /*level*/) {
  if (const Owned<GeglBuffer> buffer = loader_of(operation).buffer()) {
    // Without this mark, the next operation would work in the buffer itself.
    gegl_object_set_has_forked(G_OBJECT(buffer.get()));
    gegl_operation_context_set_object(context, "output", G_OBJECT(buffer.get()));
  }
  return TRUE;
}

void finalize(GObject* object) {
  delete &loader_of(object);
  G_OBJECT_CLASS(g_type_class_peek(GEGL_TYPE_OPERATION_SOURCE))->finalize(object);
}

void init_class(gpointer klass, gpointer /*data*/) {
  GObjectClass* const object_class = G_OBJECT_CLASS(klass);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;
  PropertyList list;
  list.choice("part", N_("Part"), "BokehPart",
              {{"photo", N_("Photo")}, {"depth", N_("Depth map")}, {"map", N_("Stored numbers")}},
              N_("The photo as it was before the phone blurred it, its depth with white for near, "
                 "or the unclipped numbers of a file that is itself a map"));
  list.text("layer", N_("Layer"),
            N_("A layer or a channel of an EXR file. Leave it empty for the picture or its Z"));
  list.path("path", N_("File"), N_("A phone's portrait as HEIC or JPEG, or any other image"));
  list.install(object_class);

  GeglOperationClass* const operation_class = GEGL_OPERATION_CLASS(klass);
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->process = process;
  operation_class->cache_policy = GEGL_CACHE_POLICY_NEVER;
  gegl_operation_class_set_keys(
      operation_class, "name", name, "title", _("Load a Portrait"), "categories", "hidden",
      "description", _("Load a photo or the depth that a phone has stored in it, upright"),
      nullptr);
}

}  // namespace

void register_load(GTypeModule* module) {
  GTypeInfo info{};
  info.class_size = sizeof(GeglOperationSourceClass);
  info.class_init = init_class;
  info.instance_size = sizeof(Instance);
  info.instance_init = [](GTypeInstance* instance, gpointer) {
    reinterpret_cast<Instance*>(instance)->loader = new Loader;
  };
  g_type_module_register_type(module, GEGL_TYPE_OPERATION_SOURCE, "BokehLoadOperation", &info, {});
}

}  // namespace bokeh
