// bokeh:load: a source that gives the photo or the depth in a file.
#pragma once

#include <glib-object.h>

namespace bokeh {

void register_load(GTypeModule* module);

}  // namespace bokeh
