// Changes to an image that the user undoes as one.
#pragma once

#include <functional>

#include "plugin/gimp/libgimp.h"

namespace bokeh {

void as_one_undo_step(Document image, const std::function<void()>& change);

// Takes the selection away while the layer is changed, so that it limits nothing.
void without_selection(Item layer, const std::function<void()>& change);

}  // namespace bokeh
