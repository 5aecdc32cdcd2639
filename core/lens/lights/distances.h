// How deep each sample lies inside a burnt-out area.
#pragma once

#include <cstdint>
#include <memory>

#include "core/lens/lights/overview.h"

namespace bokeh::lights {

// Borgefors's 5-7-11 chamfer transform, which is within 2 % of the true distance. All that lies
// beyond the overview counts as not burnt out.
class Distances {
 public:
  // The distance from one sample to the next.
  static constexpr int unit = 5;

  // Of the area in which at least so many channels are burnt out.
  Distances(const Overview& overview, int channels);

  // To the nearest sample outside that area. It may be asked up to two samples beyond the overview.
  int at(int x, int y) const { return row(y)[x]; }

 private:
  static constexpr int margin = 2;

  std::int16_t* row(int y) const { return values_.get() + (y + margin) * stride_ + margin; }
  void sweep(Run run, int y, int direction);

  std::ptrdiff_t stride_;
  std::shared_ptr<std::int16_t> values_;
};

}  // namespace bokeh::lights
