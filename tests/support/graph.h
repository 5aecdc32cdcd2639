// Runs operations through the real GEGL, in this process.
#pragma once

#include <gegl.h>

#include <optional>
#include <string>
#include <vector>

#include "glue/owned.h"
#include "glue/rectangle.h"
#include "tests/support/pictures.h"

namespace bokeh::test {

// Starts GEGL, once. All that follows calls it.
void start_gegl();
void set_gegl_threads(int count);

// Stored in the picture's own format, or converted to the named one.
Owned<GeglBuffer> to_buffer(const Picture& picture, const Babl* format = nullptr);

// As on gegl's command line, each "name=value". Throws for an unknown name or choice.
using Properties = std::vector<std::string>;
void set_properties(GeglNode* node, const Properties& properties);

// source → operation, with an optional map on the aux pad.
class Graph {
 public:
  Graph(const char* operation, const Properties& properties);

  Graph& input(const Picture& picture) { return input(to_buffer(picture).get()); }
  Graph& input(GeglBuffer* buffer);
  // Another operation as the source, such as gegl:checkerboard or gegl:load.
  Graph& input(const char* operation, const Properties& properties);
  Graph& map(const Picture& picture) { return map(to_buffer(picture).get()); }
  Graph& map(GeglBuffer* buffer);
  void set(const Properties& properties) { set_properties(node_, properties); }

  GeglNode* node() const { return node_; }
  Rect bounds() const { return from_gegl(gegl_node_get_bounding_box(node_)); }
  const Babl* output_format() const;
  std::string error() const;

  // Grey if the output is, and in the output's space.
  Picture render() const { return render(bounds()); }
  Picture render(Rect area) const;
  Picture render_in_pieces(Size piece) const;
  // All of it, halved in size this many times.
  Picture render_at_level(int level) const;

 private:
  GeglNode* add(const char* operation) const;

  Owned<GeglNode> graph_;
  GeglNode* node_ = nullptr;
};

// The whole result of one operation on a picture.
Picture apply(const char* operation, const Picture& input, const Properties& properties);

// Collects the warnings that GLib logs while it lives. Only one may live at a time.
class Warnings {
 public:
  Warnings();
  Warnings(const Warnings&) = delete;
  Warnings& operator=(const Warnings&) = delete;
  ~Warnings();

  const std::vector<std::string>& messages() const { return messages_; }

 private:
  std::vector<std::string> messages_;
};

// The path of a file in the folder of real test images beside the checkout, if it is there.
std::optional<std::string> shared_file(const std::string& name);

}  // namespace bokeh::test
