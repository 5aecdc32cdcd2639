// Finds the burnt-out spots that have the shape of a lamp or of a tube.
#pragma once

#include <vector>

#include "core/lens/lights/overview.h"

namespace bokeh::lights {

// All in samples of the overview.
struct Spot {
  float x = 0;  // The middle of the largest circle that fits into it.
  float y = 0;
  float radius = 0;  // That circle's.
  int channels = 0;  // At least so many are burnt out in it.
  // The middle of a tube, in pieces of one row. It is empty for a round spot.
  std::vector<Rect> crest;
};

// Two lamps whose spots have merged are two spots. A lamp of some colour may be found once for each
// count of channels.
std::vector<Spot> find_spots(const Workers& workers, const Overview& overview);

}  // namespace bokeh::lights
