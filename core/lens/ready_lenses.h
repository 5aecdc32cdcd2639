// Lenses that are ready to use.
#pragma once

#include "core/lens/settings.h"

namespace bokeh {

enum class ReadyLens {
  custom,
  smooth,
  soap_bubble,
  mirror,
  anamorphic,
  six_blades,
  vintage,
  swirl
};

// Replaces the shape and the fringe, and adds the lens's own cat's eye to that of the settings.
// `custom` changes nothing.
void mount(ReadyLens lens, LensSettings& settings);

}  // namespace bokeh
