#include "tests/support/graph.h"

#include <gegl-plugin.h>

#include <cmath>
#include <filesystem>
#include <stdexcept>

#include "glue/connect.h"

namespace bokeh::test {
namespace {

const Babl* float_format(int colours, const Babl* space) {
  return babl_format_with_space(colours == 1 ? "YA float" : "RGBA float", space);
}

void set_property(GeglNode* node, const std::string& name, const std::string& text) {
  const GParamSpec* const spec = gegl_node_find_property(node, name.c_str());
  if (spec == nullptr) {
    throw std::invalid_argument("there is no property " + name);
  }
  if (spec->value_type == G_TYPE_DOUBLE) {
    gegl_node_set(node, name.c_str(), g_ascii_strtod(text.c_str(), nullptr), nullptr);
  } else if (spec->value_type == G_TYPE_INT) {
    gegl_node_set(node, name.c_str(), std::stoi(text), nullptr);
  } else if (spec->value_type == G_TYPE_BOOLEAN) {
    gegl_node_set(node, name.c_str(), text == "true" ? TRUE : FALSE, nullptr);
  } else if (G_TYPE_IS_ENUM(spec->value_type)) {
    const GEnumValue* const choice =
        g_enum_get_value_by_nick(G_PARAM_SPEC_ENUM(spec)->enum_class, text.c_str());
    if (choice == nullptr) {
      throw std::invalid_argument(name + " has no choice " + text);
    }
    gegl_node_set(node, name.c_str(), choice->value, nullptr);
  } else {
    gegl_node_set(node, name.c_str(), text.c_str(), nullptr);
  }
}

}  // namespace

void start_gegl() {
  static const bool started = (gegl_init(nullptr, nullptr), true);
  static_cast<void>(started);
}

void set_gegl_threads(int count) {
  start_gegl();
  g_object_set(gegl_config(), "threads", count, nullptr);
}

Owned<GeglBuffer> to_buffer(const Picture& picture, const Babl* format) {
  start_gegl();
  const Babl* const own = float_format(picture.colours, format);
  const GeglRectangle area = to_gegl(picture.area);
  Owned<GeglBuffer> buffer(gegl_buffer_new(&area, format != nullptr ? format : own));
  gegl_buffer_set(buffer.get(), &area, 0, own, picture.pixels.data(), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

void set_properties(GeglNode* node, const Properties& properties) {
  for (const std::string& property : properties) {
    const std::size_t equals = property.find('=');
    set_property(node, property.substr(0, equals), property.substr(equals + 1));
  }
}

Graph::Graph(const char* operation, const Properties& properties) {
  start_gegl();
  graph_.reset(gegl_node_new());
  node_ = add(operation);
  set(properties);
}

GeglNode* Graph::add(const char* operation) const {
  if (gegl_has_operation(operation) == FALSE) {
    throw std::invalid_argument(std::string("GEGL has no ") + operation + "; is GEGL_PATH set?");
  }
  return gegl_node_new_child(graph_.get(), "operation", operation, nullptr);
}

Graph& Graph::input(GeglBuffer* buffer) {
  input("gegl:buffer-source", {});
  gegl_node_set(gegl_node_get_producer(node_, "input", nullptr), "buffer", buffer, nullptr);
  return *this;
}

Graph& Graph::input(const char* operation, const Properties& properties) {
  GeglNode* const source = add(operation);
  set_properties(source, properties);
  gegl_node_link(source, node_);
  return *this;
}

Graph& Graph::map(GeglBuffer* buffer) {
  GeglNode* const source = add("gegl:buffer-source");
  gegl_node_set(source, "buffer", buffer, nullptr);
  connect_to_aux(source, node_);
  return *this;
}

const Babl* Graph::output_format() const {
  gegl_node_get_bounding_box(node_);  // Prepares the graph.
  return gegl_operation_get_format(gegl_node_get_gegl_operation(node_), "output");
}

std::string Graph::error() const {
  char* text = nullptr;
  gegl_node_get(node_, "error", &text, nullptr);
  return take_string(text);
}

Picture Graph::render(Rect area) const {
  const Babl* const output = output_format();
  Picture picture(area, (babl_get_model_flags(output) & BABL_MODEL_FLAG_GRAY) != 0 ? 1 : 3);
  const GeglRectangle rectangle = to_gegl(area);
  if (!area.empty()) {
    gegl_node_blit(node_, 1, &rectangle, float_format(picture.colours, output),
                   picture.pixels.data(), GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  }
  return picture;
}

Picture Graph::render_in_pieces(Size piece) const {
  const Rect all = bounds();
  Picture whole(all, render({}).colours);
  for (const Rect cell : tiles_over(all, piece)) {
    const Picture part = render(intersect(cell, all));
    whole.write(part.area, part.pixels.data());
  }
  return whole;
}

Picture Graph::render_at_level(int level) const {
  Picture picture(at_level(bounds(), level), render({}).colours);
  const GeglRectangle rectangle = to_gegl(picture.area);
  gegl_node_blit(node_, std::ldexp(1, -level), &rectangle,
                 float_format(picture.colours, output_format()), picture.pixels.data(),
                 GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  return picture;
}

Picture apply(const char* operation, const Picture& input, const Properties& properties) {
  return Graph(operation, properties).input(input).render();
}

Warnings::Warnings() {
  g_log_set_default_handler(
      [](const char* /*domain*/, GLogLevelFlags level, const char* message, gpointer messages) {
        if ((level & (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL)) != 0) {
          static_cast<std::vector<std::string>*>(messages)->emplace_back(message);
        }
      },
      &messages_);
}

Warnings::~Warnings() {
  g_log_set_default_handler(g_log_default_handler, nullptr);
}

std::optional<std::string> shared_file(const std::string& name) {
  const char* const source = g_getenv("BOKEH_SOURCE_DIR");
  const auto path =
      std::filesystem::path(source != nullptr ? source : ".") / ".." / "shared" / name;
  return std::filesystem::exists(path) ? std::optional(path.string()) : std::nullopt;
}

}  // namespace bokeh::test
