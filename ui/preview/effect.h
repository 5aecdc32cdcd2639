// Runs an operation on a drawable, for the preview and for the final result alike.
#pragma once

#include <optional>
#include <string>

#include "core/plane/plane.h"
#include "glue/interrupt.h"
#include "glue/owned.h"
#include "ui/preview/picture.h"
#include "ui/settings/settings.h"

namespace bokeh {

// A drawable, copied out of GIMP so that any thread may read it. Its corner is at (0, 0).
struct Scene {
  Buffer pixels;
  Buffer selection;  // Its alpha says how far each pixel is selected. Null where all are.
};

inline Size size_of(const Scene& scene) {
  return {extent_of(scene.pixels).width, extent_of(scene.pixels).height};
}

struct Map {
  Buffer pixels;  // Null where there is no map.
  // The same as the portrait takes it, in `stored-depth`. Null for the aux pad.
  std::shared_ptr<const std::string> stored = {};
  Plane disparity = {};  // What that text holds, for the brush.
  // Where the map was made from a mask, the disparity that all of the subject has.
  std::optional<float> subject = {};
  // Where that subject was given a floor: from 0 at the top of the picture to 1 at the bottom.
  std::optional<double> horizon = {};
};

// What an operation is given, at full size or smaller.
struct Source {
  Buffer original;
  // The original, with the selection multiplied into its alpha where `selection` is set.
  Buffer light;
  // Set where the colours of `light` carry their highlight weights already: those weights.
  Buffer weights;
  Buffer selection;       // Set where unselected pixels stay out of the blur.
  bool has_alpha = true;  // Whether the drawable can hold transparency.
  bool opaque = false;    // Whether it holds none where it is selected.
};

bool excludes_unselected(const Scene& scene, const Settings& settings);
Source full_size_source(const Scene& scene, bool excluding);

// One operation on one buffer.
class Pass {
 public:
  // Once `interrupter` is cancelled, render() is quick and wrong.
  Pass(const Settings& settings, const Buffer& input, const Map& map,
       GCancellable* interrupter = nullptr);

  Rect extent() const;
  bool gives_alpha() const;
  Picture render(Rect area) const;
  void render(Rect area, const Babl* format, void* pixels) const;
  // Why the operation passed its input through, if it did.
  std::string error() const;

 private:
  Owned<GeglNode> graph_;
  GeglNode* node_;
  const Babl* format_;
};

// Why the operations cannot use the lens, or nothing if they can.
std::string lens_fault(const Settings& settings);

// The blurred drawable, before the selection blends it with the original.
class Effect {
 public:
  Effect(Source source, const Settings& settings, const Map& map,
         GCancellable* interrupter = nullptr);

  Rect extent() const { return light_.extent(); }
  Picture render(Rect area) const;  // With straight alpha.
  std::string error() const { return light_.error(); }

 private:
  Source source_;
  Pass light_;
  std::optional<Pass> weights_;
  std::optional<Pass> selection_;
};

}  // namespace bokeh
