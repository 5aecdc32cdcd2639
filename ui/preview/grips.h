// The parts of the preview's guides that can be dragged, and what that does to the settings.
#pragma once

#include <optional>

#include "ui/preview/view.h"
#include "ui/settings/settings.h"

namespace bokeh {

// In the pixels of the canvas, as are the rectangles here, in which the whole image lies.
struct Point {
  double x = 0;
  double y = 0;
};

// How near the pointer has to come, in pixels.
inline constexpr double grip_reach = 9;

// A focus point has only the first. The handle turns a tilt-shift, and widens its ellipse. A
// horizon belongs to the map, and changes no setting.
enum class Grip { centre, handle, sharp_line, soft_line, horizon };

struct Guides {
  Point centre;
  bool has_lines = false;
  bool is_band = true;
  double angle = 0;  // In radians, counter-clockwise as seen.
  double aspect = 1;
  // From the centre: to where the blur begins, to where it is full, and to the handle.
  double sharp = 0;
  double soft = 0;
  double handle = 0;
};

bool has_focus_place(const Settings& settings);
void focus_on(Place place, Settings& settings);

// Nothing where the settings have no place, or do not use it.
std::optional<Guides> guides_of(const Settings& settings, Rect image);
std::optional<Grip> grip_at(Point pointer, const Settings& settings, Rect image);
void drag_grip(Grip grip, Point pointer, Rect image, Settings& settings);

}  // namespace bokeh
