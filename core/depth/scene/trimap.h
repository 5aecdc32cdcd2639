// What the map alone says of the pixels around its outlines.
#pragma once

#include <cstdint>
#include <vector>

#include "core/depth/scene/outlines.h"

namespace bokeh::depth {

class Trimap {
 public:
  enum class Place : std::uint8_t {
    away,     // It shows neither side of the outline nearby, and stays as the map has it.
    beside,   // The map gives it to one of the sides.
    on_step,  // It may show both.
  };

  // The sides lie on the grid of a level, and hold samples_for() the area. Pixels within `reach` of
  // an outline are beside it.
  Trimap(const Sides& sides, int level, int reach, Rect area);
  static Rect samples_for(int level, int reach, Rect area);

  // Around those pixels of a part of the area that are within reach of an outline.
  Rect band_within(Rect part) const;
  // In pixels.
  float width(int x, int y) const {
    return *width_.at(x >> level_, y >> level_) * static_cast<float>(1 << level_);
  }

  // Whether the step under a pixel, if there is one, has no slope.
  bool is_crisp(int x, int y) const { return width(x, y) <= 1.5F; }
  // The disparity of the nearest side of any outline within reach, or else 0.
  float nearest_side(int x, int y) const { return *nearest_.at(x >> level_, y >> level_); }

  // The disparities of the far and the near side, for each pixel of a part of the area.
  Planes sides(Rect part) const;

  // From 1 where a pixel surely shows one of those sides or both, to 0 where it is out of their
  // reach or on a third surface. It is dense.
  Plane certainty(Rect part) const;

  // Calls visit(x, y, place), row by row, for those pixels of a part of the area that lie on a
  // lattice with this step, and that are not away unless those are asked for.
  template <class Visit>
  void for_each(Rect part, int step, const Visit& visit, Place least = Place::beside) const {
    part = intersect(part, band_);
    const auto first = [step](int start) { return -floor_div(-start, step) * step; };
    for (int y = first(part.y); y < part.bottom(); y += step) {
      const Place* const row = &places_[index(samples_.x, y >> level_)];
      for (int x = first(part.x); x < part.right(); x += step) {
        if (const Place here = row[(x >> level_) - samples_.x]; here >= least) {
          visit(x, y, here);
        }
      }
    }
  }

 private:
  // Finds where a sample lies, by its own sides and those of the main outline.
  void place(const Sides& sides, int i, int j);
  std::size_t index(int i, int j) const {
    return static_cast<std::size_t>(j - samples_.y) * samples_.width + (i - samples_.x);
  }

  int level_;
  Rect samples_;
  Rect band_;
  Plane far_;
  Plane near_;
  Plane width_;
  Plane nearest_;
  Plane certainty_;
  std::vector<Place> places_;
};

// The map's own matte: where a disparity lies between two sides, from 0 at the far one.
Plane share_between(const Plane& disparity, const Planes& sides, Rect area);

}  // namespace bokeh::depth
