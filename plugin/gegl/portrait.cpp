// bokeh:portrait: depth of field from a map that is stored with it, or estimated from the photo.
#include "core/depth/render/filters.h"
#include "core/tiles/checksums.h"
#include "glue/i18n.h"
#include "glue/workers.h"
#include "plugin/gegl/focus_properties.h"
#include "plugin/gegl/kinds.h"
#include "plugin/gegl/lens_properties.h"
#include "plugin/gegl/model_property.h"
#include "plugin/sources/file_error.h"
#include "plugin/sources/stored_depth.h"

namespace bokeh {
namespace {

// In thousandths of the shorter side. It was chosen by eye, on photos of people, animals and
// streets.
constexpr double usual_radius = 14;

void declare(PropertyList& list) {
  list.number(
          "radius", N_("Radius"), {0, 2000}, usual_radius,
          N_("How much the far backdrop is blurred, in thousandths of the image's shorter side, or "
             "in pixels if it does not follow the image's size"))
      .slider({0, 100}, 2)
      .steps(1, 5, 1)
      .basic();
  declare_error(list);
  declare_focus(list, true);
  list.text("stored-depth", N_("Stored depth"),
            N_("A depth map as text. If it is empty, the depth is estimated"))
      // With this role GIMP builds no control for it, and leaves it out of its saved presets.
      .meta("role", "output-extent")
      .meta("visible", "0");
  declare_lens(list, true);
  declare_model(list);
  list.lead_with({"radius", "error", "use-focus-point", "focus-x", "focus-y", "focus-range", "lens",
                  "highlight-gain", "grain"});
}

// Nothing if it is the map of another picture.
std::optional<Plane> stored_depth(const std::string& text, const Host& host, const Image& image,
                                  const Tiles<Planes>& decoded) {
  try {
    const std::optional<Turn> turn = fit_stored_depth(text, host, image);
    if (!turn) {
      return {};
    }
    const auto decode = [&](Rect) { return Planes{read_stored_depth(text)}; };
    return turned(decoded.get({}, decode, checksum_of_bytes(text.data(), text.size()))->front(),
                  *turn);
  } catch (const FileError& error) {
    // Translators: %s is a cause, such as "it is damaged, and could not be read".
    throw SettingsError(format_message(_("The stored depth cannot be used: %s"), error.what()));
  }
}

// It is decoded only for a render, since GIMP has a filter made for each property that it sets.
FindDepth stored_or_estimated(const FilterInputs& inputs) {
  return [text = inputs.values.text("stored-depth"), model = inputs.values.text("model"),
          image = inputs.image, kept = inputs.keepsakes](const Host& host) {
    if (std::optional<Plane> depth = stored_depth(text, host, image, *kept.stored_maps)) {
      return *depth;
    }
    try {
      return DepthModel(model, gegl_threads()).estimate(host, image, kept.estimate.get());
    } catch (const ModelError&) {
      throw SettingsError(
          _("The stored depth is of another picture, or of this one before a crop. "
            "Choose it anew in Bokeh Studio"));
    }
  };
}

std::unique_ptr<Filter> make_filter(const FilterInputs& inputs) {
  check_bounded(inputs.image);
  return make_portrait(
      inputs.image, inputs.lens, read_focus(inputs.values),
      inputs.values.text("stored-depth").empty()
          ? estimate_by(DepthModel(inputs.values.text("model"), gegl_threads()), inputs)
          : stored_or_estimated(inputs),
      inputs.keepsakes.scene);
}

}  // namespace

const OperationKind portrait_kind{
    .type_name = "BokehPortraitOperation",
    .name = "bokeh:portrait",
    .title = N_("Bokeh Portrait"),
    .menu_label = N_("Bokeh Portrait..."),
    .description = N_("Keep the subject of any photo sharp, and blur the rest as a lens would"),
    .declare = declare,
    .make_filter = make_filter,
};

}  // namespace bokeh
