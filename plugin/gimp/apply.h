// Carries out what the user has chosen, as one undo step.
#pragma once

#include <functional>

#include "plugin/gimp/libgimp.h"
#include "ui/dialog/dialog.h"

namespace bokeh {

// Makes the change, and hides the map's layer. Throws if the drawable is no longer the scene's.
void change_drawable(const Choices& choices, const Scene& scene, Item drawable,
                     const std::function<void()>& change);

// Blurs the drawable's pixels, with a progress bar under the title. `afterwards` is part of the
// same undo step. Throws OptionError if the operation cannot use the settings.
void apply(
    const char* title, const Choices& choices, const Scene& scene, Item drawable,
    const std::function<void()>& afterwards = [] {});

}  // namespace bokeh
