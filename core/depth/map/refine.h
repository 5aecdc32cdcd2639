// For maps that are coarser than the photo, or that miss its outlines by a few pixels.
//
// A band on both sides of each outline counts as mixed, so that fit_matte() can move the outline to
// where the photo's colours change. And a blurred foreground is made larger, since any of it that
// the map misses would stay behind as a sharp contour.
#pragma once

#include "core/depth/map/outlines.h"

namespace bokeh::depth {

// How far a map is doubted, in pixels.
struct Doubt {
  int inside = 0;   // The subject's own colour is found this far inside the map's outline.
  int outside = 0;  // Stray hair reaches this far outside it.
  int missed = 0;   // So much of a solid object may lie outside it.

  // It grows with Character::coarseness, up to a limit.
  static Doubt of(double coarseness);

  // As Field::refined_band().
  int band() const { return inside + outside; }
  // refine_outlines() reads no further than this from its area.
  int margin() const { return outline_margin + missed; }
};

// In place of find_outlines().
Radii refine_outlines(const ReadDepth& read, const Character& character, const Focusing& focusing,
                      Rect area);

}  // namespace bokeh::depth
