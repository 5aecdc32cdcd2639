// Blurs the drawable for good.
#pragma once

#include "plugin/gimp/libgimp.h"
#include "ui/dialog/dialog.h"

namespace bokeh {

// Shows a progress bar under the title, and does not touch the drawable, so that cancelling loses
// nothing. Throws OptionError if the operation cannot use the settings.
Buffer render_result(const char* title, const Choices& choices, const Scene& scene, Item drawable);

// Throws if the drawable is no longer the scene's. Nothing stops a user from cropping, locking or
// deleting it while the dialog is open.
void check_unchanged(const Scene& scene, Item drawable);

// A layer that the user has chosen as the map would otherwise cover the result.
void hide_map_layer(const Choices& choices, Item drawable);

// Does all of these, and then stores the result, as one undo step.
void apply(const char* title, const Choices& choices, const Scene& scene, Item drawable);

}  // namespace bokeh
