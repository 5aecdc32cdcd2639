#include "ui/preview/grips.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ui/preview/sharp_zone.h"

namespace bokeh {
namespace {

// Where a band's handle is, as a share of the picture's shorter side.
constexpr double band_handle = 0.3;
constexpr double degree = std::numbers::pi / 180;

// The name of the setting that holds this axis of the place, or null.
const char* coordinate(const Settings& settings, const char* axis) {
  for (GParamSpec* spec : settings.specs()) {
    if (has_meta(spec, "unit", "relative-coordinate") && has_meta(spec, "axis", axis)) {
      return spec->name;
    }
  }
  return nullptr;
}

// From the centre: x along the band, and y across it.
Point turned_with(const Guides& guides, Point pointer) {
  const double right = pointer.x - guides.centre.x;
  const double down = pointer.y - guides.centre.y;
  return {right * std::cos(guides.angle) - down * std::sin(guides.angle),
          right * std::sin(guides.angle) + down * std::cos(guides.angle)};
}

// As the operation measures it.
double distance_of(const Guides& guides, Point pointer) {
  const auto [along, across] = turned_with(guides, pointer);
  return guides.is_band ? std::abs(across) : std::hypot(along / guides.aspect, across);
}

// Rounded as the control shows it, and kept within its range.
void set_nearest(const char* name, double number, Settings& settings) {
  const double unit = std::pow(10, GEGL_PARAM_SPEC_DOUBLE(settings.find(name))->ui_digits);
  set_within_range(name, number, settings);
  settings.set(name, std::round(settings.number(name) * unit) / unit);
}

}  // namespace

bool has_focus_place(const Settings& settings) {
  return coordinate(settings, "x") != nullptr;
}

void focus_on(Place place, Settings& settings) {
  settings.set(coordinate(settings, "x"), std::clamp(place.x, 0.0, 1.0));
  settings.set(coordinate(settings, "y"), std::clamp(place.y, 0.0, 1.0));
  if (takes_map(settings)) {
    focus_on_point(settings);
  }
}

std::optional<Guides> guides_of(const Settings& settings, Rect image) {
  if (!has_focus_place(settings) || (takes_map(settings) && !settings.toggle("use-focus-point"))) {
    return std::nullopt;
  }
  Guides guides{{image.x + image.width * settings.number(coordinate(settings, "x")),
                 image.y + image.height * settings.number(coordinate(settings, "y"))}};
  if (!takes_map(settings)) {
    const double unit = std::min(image.width, image.height);
    guides.has_lines = true;
    guides.is_band = settings.choice("shape") == "band";
    guides.angle = settings.number("angle") * degree;
    guides.aspect = settings.number("aspect");
    guides.sharp = unit * settings.number("size") / 2;
    guides.soft = guides.sharp + unit * settings.number("feather");
    guides.handle = guides.is_band ? band_handle * unit : guides.aspect * guides.soft;
  }
  return guides;
}

std::optional<Grip> grip_at(Point pointer, const Settings& settings, Rect image) {
  const std::optional<Guides> guides = guides_of(settings, image);
  if (!guides) {
    return std::nullopt;
  }
  const auto [along, across] = turned_with(*guides, pointer);
  if (std::hypot(along, across) <= grip_reach) {
    return Grip::centre;
  }
  if (!guides->has_lines) {
    return std::nullopt;
  }
  if (std::hypot(along - guides->handle, across) <= grip_reach) {
    return Grip::handle;
  }
  const double off_sharp = std::abs(distance_of(*guides, pointer) - guides->sharp);
  const double off_soft = std::abs(distance_of(*guides, pointer) - guides->soft);
  if (std::min(off_sharp, off_soft) > grip_reach) {
    return std::nullopt;
  }
  return off_sharp < off_soft ? Grip::sharp_line : Grip::soft_line;
}

void drag_grip(Grip grip, Point pointer, Rect image, Settings& settings) {
  const Guides guides = guides_of(settings, image).value_or(Guides());
  const double unit = std::min(image.width, image.height);
  const double right = pointer.x - guides.centre.x;
  const double up = guides.centre.y - pointer.y;
  switch (grip) {
    case Grip::centre:
      return focus_on({(pointer.x - image.x) / image.width, (pointer.y - image.y) / image.height},
                      settings);
    case Grip::handle:
      if (!guides.is_band) {
        set_nearest("aspect", std::hypot(right, up) / guides.soft, settings);
      }
      return set_nearest("angle", std::atan2(up, right) / degree, settings);
    case Grip::sharp_line:
      return set_nearest("size", 2 * distance_of(guides, pointer) / unit, settings);
    case Grip::soft_line:
      return set_nearest("feather", (distance_of(guides, pointer) - guides.sharp) / unit, settings);
    case Grip::horizon:
      return;
  }
}

}  // namespace bokeh
