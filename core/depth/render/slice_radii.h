// The radii that an image is sliced at, and the slabs that those slices are grouped into.
#pragma once

#include <span>
#include <vector>

#include "core/depth/focus/defocus.h"

namespace bokeh::depth {

// Neighbouring slices that hide nothing of each other, and so are simply added up.
struct Slab {
  int first = 0;  // The indices of its farthest and its nearest slice.
  int last = 0;
  bool is_plateau = false;  // One slice, which much of the image has exactly the radius of.
  // How many slices lie so far behind it that its own kernel has to tell what the lens sees of
  // them. The next slab is most often more of the same slope, and then counts as it is blurred
  // itself.
  int slices_behind = 0;
  bool is_in_focus = false;  // Its slices are all sharp, and so count as one with the radius 0.
};

// Signed radii in rising order, so from the farthest slice to the nearest. They cover the span and
// include 0. They also include the plateaus, which are then blurred with exactly their radius.
std::vector<float> make_slice_radii(RadiusRange span, std::span<const float> plateaus);

// From the farthest to the nearest. Just one of them is in focus.
std::vector<Slab> make_slabs(std::span<const float> radii, std::span<const float> plateaus);

// The radii, with more between them so that neighbours differ by this share of the radius or less.
std::vector<float> subdivided(std::span<const float> radii, double share);

}  // namespace bokeh::depth
