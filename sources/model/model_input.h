// A photo as a depth model wants it.
#pragma once

#include <vector>

#include "core/tiles/filter.h"

namespace bokeh {

// For a model that takes any size.
Size input_size_for(Size photo);

// Planes of red, green and blue, one after the other. The image is bounded.
std::vector<float> model_input(const Host& host, const Image& image, Size size);

}  // namespace bokeh
