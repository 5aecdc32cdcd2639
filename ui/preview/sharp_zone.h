// The depths that are sharp, as the dialog shows and sets them.
#pragma once

#include <optional>
#include <vector>

#include "core/depth/map/settings.h"
#include "core/plane/affine.h"
#include "core/plane/arithmetic.h"
#include "ui/settings/settings.h"

namespace bokeh {

// What the operation makes of a map. Disparities run from 0 for far to 1 for near.
struct DepthChart {
  Plane thumbnail;
  Extremes zone;
  std::optional<Extremes> reciprocals = {};  // As in depth::Landmarks.
};

// As the operation reads them. The settings are those of depth of field or of the portrait.
DepthSettings depth_settings(const Settings& settings);

// The height of each bar, from 0 to 1. It is the root of the count, so that a small subject shows
// beside a large sky.
std::vector<float> histogram_of(const Plane& thumbnail, int bars);

// Whether neither a subject nor a point is focused on.
bool has_manual_zone(const Settings& settings);
void focus_on_subject(Settings& settings);
void focus_on_point(Settings& settings);

// Makes just these disparities sharp.
void set_zone(Extremes zone, const DepthChart& chart, Settings& settings);
// Widens the chart's zone until it holds the thing at a place.
void take_in(Place place, const DepthChart& chart, Settings& settings);

}  // namespace bokeh
