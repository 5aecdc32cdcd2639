// The lens properties, which all the blurs have.
#pragma once

#include "plugin/gegl/properties.h"

namespace bokeh {

// An operation's own properties go between these two.
void declare_radius(PropertyList& list);
// `is_automatic` turns recovering, grain and the relative radius on by default.
void declare_lens(PropertyList& list, bool is_automatic = false);

// The `error` property, which comes with the radius. GIMP 3 shows it in its place, and would scroll
// it out of sight further down.
void declare_error(PropertyList& list);

}  // namespace bokeh
