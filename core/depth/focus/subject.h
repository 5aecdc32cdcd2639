// Finds the depths of the main subject, or of the thing under a point.
#pragma once

#include <optional>

#include "core/plane/arithmetic.h"

namespace bokeh::depth {

// The least and the greatest depth of the subject. A point is a sample of the thumbnail.
Extremes find_subject(const Plane& thumbnail, std::optional<Rect> point);

}  // namespace bokeh::depth
