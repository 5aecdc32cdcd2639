// Small copies of a drawable that remember its lights, whatever the highlight settings.
//
// A plain mean would average a small lamp away before it is weighed. So each cell keeps the light
// of its brightest, its middling and its other pixels apart, and the three are weighed on demand.
#pragma once

#include <vector>

#include "core/lens/lights/clipped_lights.h"
#include "core/lens/settings.h"
#include "ui/preview/effect.h"

namespace bokeh {

struct Level {
  int factor = 1;     // Pixels to the side of a cell.
  Picture original;   // Premultiplied means.
  Picture selection;  // Empty where the scene has none.
  Picture lights;     // Three premultiplied parts side by side for each cell, which add up to it.
};

class Pyramid {
 public:
  Pyramid(const Scene& scene, bool excluding);

  const Source& full_size() const { return full_size_; }
  // Finest first, each half the size of the last. Never empty.
  const std::vector<Level>& levels() const { return levels_; }
  // Null if there is none.
  const Level* level(int factor) const;

  // The level with its highlights weighed, to be blurred at gain 0. With `per_colour`, the weights
  // can follow each colour's own radius.
  Source weigh(const Level& level, const Highlights& highlights, bool per_colour) const;

  // The same with its clipped lights recovered, at a strength. A lamp keeps its glare, which
  // depends on no radius and hardly shows at this size.
  Source recover(const Level& level, const ClippedLights& lights, float strength) const;
  // Reads all of the drawable.
  ClippedLights find_clipped_lights(double white) const;

 private:
  // A copy of the full-size source with an empty light of the level's size, and its selection.
  Source source_for(const Level& level) const;
  Source full_size_;
  std::vector<Level> levels_;
};

// The pixel in the middle of each cell, unconverted: a mean of two depths is a depth that is not
// there.
Buffer thin_out(const Buffer& map, int factor);

}  // namespace bokeh
