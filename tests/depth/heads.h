// Drawn heads with hair, and what a lens would make of them.
#pragma once

#include "tests/depth/scenes.h"

namespace bokeh::test {

struct Head {
  Picture matte;  // Grey: the share of each pixel that the head covers.
  Picture subject;
  Picture backdrop;

  // The backdrop is plain in its left half and busy in its right, or else busy all over.
  static Head with_hair(unsigned seed);
  static Head bald(unsigned seed);

  Picture photo() const { return over(backdrop); }
  // The sharp head before a backdrop that is blurred whole, with what the head hides of it.
  Picture right_result(double radius) const;
  // The outline without its hair, as a depth model sees it.
  Picture coarse_map() const;
  // PSNR in sRGB of a result against another, within about 20 pixels of the outline.
  double psnr_near_outline(const Picture& a, const Picture& b) const;

 private:
  Picture over(const Picture& behind) const;
};

// A Gaussian blur with this deviation, by GEGL.
Picture smoothed(const Picture& picture, double deviation);

}  // namespace bokeh::test
