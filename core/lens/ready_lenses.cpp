#include "core/lens/ready_lenses.h"

#include <cmath>

namespace bokeh {

// Chosen by eye, on portraits and on night scenes. Users' files name these, so they never change.
void mount(ReadyLens lens, LensSettings& settings) {
  Shape shape;
  double fringe = 0;
  switch (lens) {
    case ReadyLens::custom:
      return;
    case ReadyLens::smooth:
      shape.softness = 0.5;
      break;
    case ReadyLens::soap_bubble:
      shape.components = 10;
      shape.rim = 0.9;
      fringe = 0.1;
      break;
    case ReadyLens::mirror:
      shape.components = 8;
      shape.hole = 0.55;
      break;
    case ReadyLens::anamorphic:
      shape.squeeze = 2;
      shape.rim = 0.15;
      fringe = 0.2;
      break;
    case ReadyLens::six_blades:
      shape.aperture = Aperture::blades;
      shape.rotation = 15;
      break;
    case ReadyLens::vintage:
      shape.aperture = Aperture::blades;
      shape.blades = 5;
      shape.curvature = 0.3;
      shape.rim = 0.3;
      fringe = 0.25;
      break;
    case ReadyLens::swirl:
      shape.components = 8;
      shape.rim = 0.25;
      settings.cat_eye = std::lerp(0.9, 1.0, settings.cat_eye);
      break;
  }
  settings.shape = shape;
  settings.fringe = fringe;
}

}  // namespace bokeh
