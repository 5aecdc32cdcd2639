#include "plugin/gegl/lens_settings.h"

#include <utility>

#include "core/lens/ready_lenses.h"
#include "glue/i18n.h"
#include "plugin/gegl/aperture_file.h"
#include "plugin/gegl/focus_properties.h"
#include "plugin/gegl/operation.h"

namespace bokeh {
namespace {

enum class HighlightMode { weight, recover };

std::string describe(const ProfileError& error) {
  const char* const point = error.point.c_str();
  switch (error.cause) {
    case ProfileError::Cause::not_a_point:
      return format_message(_("The profile's \"%s\" is not two numbers written as r:value"), point);
    case ProfileError::Cause::negative:
      return format_message(_("The profile's point \"%s\" is negative"), point);
    case ProfileError::Cause::too_wide:
      return format_message(_("The profile's point \"%s\" has r above 2"), point);
    case ProfileError::Cause::too_many_points:
      return _("The profile has more than 256 points");
    case ProfileError::Cause::no_light:
      break;
  }
  return _("The profile is zero everywhere, so it lets no light through");
}

Profile read_profile(const std::string& text) {
  try {
    return parse_profile(text);
  } catch (const ProfileError& error) {
    throw SettingsError(describe(error));
  }
}

Shape read_shape(const PropertyValues& values) {
  Shape shape;
  shape.components = values.whole("components");
  shape.aperture = values.choice<Aperture>("aperture");
  shape.kernel = values.choice<KernelFamily>("kernel");
  shape.softness = values.number("softness");
  shape.rim = values.number("rim");
  shape.hole = values.number("hole");
  shape.squeeze = values.number("squeeze");
  shape.blades = values.whole("blades");
  shape.rotation = values.number("rotation");
  shape.curvature = values.number("curvature");
  if (shape.aperture == Aperture::file) {
    shape.image = load_aperture(values.text("aperture-file"));
  } else if (shape.aperture == Aperture::blades || shape.kernel != KernelFamily::classic) {
    shape.profile = read_profile(values.text("profile"));
  }
  return shape;
}

}  // namespace

LensSettings read_lens_settings(const PropertyValues& values, Rect frame) {
  LensSettings lens;
  lens.radius = values.number("radius");
  if (const std::optional<Camera> camera = read_camera(values)) {
    lens.radius = std::min(camera->radius_in({frame.width, frame.height}), largest_radius);
  } else if (values.toggle("relative-radius")) {
    lens.radius = pixels_of_relative(lens.radius, {frame.width, frame.height});
  }
  lens.highlights = {values.number("highlight-gain"), values.number("highlight-threshold"),
                     values.number("highlight-white")};
  if (values.choice<HighlightMode>("highlights") == HighlightMode::recover) {
    lens.recovery = std::exchange(lens.highlights.gain, 0) / best_recovery_gain;
  }
  lens.cat_eye = values.number("cat-eye");
  lens.grain = values.number("grain");
  // A ready lens does not mind a bad profile or aperture file among the controls that it hides.
  if (const auto ready = values.choice<ReadyLens>("lens"); ready != ReadyLens::custom) {
    mount(ready, lens);
  } else {
    lens.shape = read_shape(values);
    lens.fringe = values.number("fringe");
  }
  lens.clip_extent = values.toggle("clip-extent");
  lens.edges = values.choice<Edges>("edges");
  return lens;
}

}  // namespace bokeh
