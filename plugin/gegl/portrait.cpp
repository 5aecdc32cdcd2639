// bokeh:portrait: depth of field from a map that is stored with it, or estimated from the photo.
#include "core/depth/render/filters.h"
#include "core/tiles/checksums.h"
#include "glue/i18n.h"
#include "glue/workers.h"
#include "plugin/gegl/focus_properties.h"
#include "plugin/gegl/gimp_graph.h"
#include "plugin/gegl/kinds.h"
#include "plugin/gegl/lens_properties.h"
#include "plugin/gegl/model_property.h"
#include "sources/files/file_error.h"
#include "sources/stored/stored_depth.h"
#include "sources/stored/stored_strokes.h"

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
      .steps(1, 5, 1);
  declare_error(list);
  declare_focus(list, true);
  list.text("stored-depth", N_("Stored depth"),
            N_("A depth map as text. If it is empty, the depth is estimated"))
      .hidden();
  list.text("strokes", N_("Strokes"),
            N_("What was brushed sharp or blurred in Bokeh Studio, as text"))
      .hidden();
  declare_lens(list, true);
  declare_model(list);
  list.lead_with({"radius", "f-number", "focal-length", "subject-distance", "error",
                  "use-focus-point", "focus-x", "focus-y", "focus-range", "lens", "highlight-gain",
                  "grain"});
}

using Strokes = std::vector<depth::Stroke>;

// Nothing if it is the map of another picture.
std::optional<depth::PlacedMap> stored_map(const std::string& text, const Strokes& strokes,
                                           const Host& host, const Image& image,
                                           const Keepsakes& kept) {
  try {
    const std::optional<Placement> placement =
        fit_stored_depth(text, host, image, kept.placement.get());
    if (!placement) {
      return {};
    }
    const auto decode = [&](Rect) { return Planes{read_stored_depth(text)}; };
    return placed(
        kept.stored_maps->get({}, decode, checksum_of_bytes(text.data(), text.size()))->front(),
        strokes, *placement);
  } catch (const FileError& error) {
    // Translators: %s is a cause, such as "it is damaged, and could not be read".
    throw SettingsError(format_message(_("The stored depth cannot be used: %s"), error.what()));
  }
}

// An estimate in place of a stored map that does not fit. Its strokes do not fit either.
depth::PlacedMap stand_in(const std::string& text, const std::string& model, const Host& host,
                          const Image& image, const Keepsakes& kept) {
  depth::PlacedMap map{.disparity = {}, .is_stand_in = true};
  try {
    map.disparity = DepthModel(model, gegl_threads()).estimate(host, image, kept.estimate.get());
  } catch (const ModelError&) {
    throw SettingsError(
        _("The depth is of another picture, or this one has changed too much. Undo, or run Bokeh "
          "Studio"));
  }
  const Checksum replaced = checksum_of_bytes(text.data(), text.size());
  if (kept.replaced_map->exchange(replaced) != replaced) {
    tell_gimp(
        _("Bokeh Portrait: The stored depth is of another picture, or this one has changed too "
          "much. An estimate stands in for it, without its strokes and focus."));
  }
  return map;
}

Strokes strokes_in(const std::string& text) {
  try {
    return read_stored_strokes(text);
  } catch (const FileError& error) {
    throw SettingsError(error.what());
  }
}

// The map is decoded only for a render, since GIMP has a filter made for each property that it
// sets.
FindMap map_finder(const FilterInputs& inputs) {
  const std::string& text = inputs.values.text("stored-depth");
  const std::string& model = inputs.values.text("model");
  const Strokes strokes = strokes_in(inputs.values.text("strokes"));
  if (text.empty()) {
    return [strokes,
            estimate = estimate_by(DepthModel(model, gegl_threads()), inputs)](const Host& host) {
      return depth::PlacedMap{estimate(host), strokes};
    };
  }
  return [text, model, strokes, image = inputs.image, kept = inputs.keepsakes](const Host& host) {
    if (std::optional<depth::PlacedMap> map = stored_map(text, strokes, host, image, kept)) {
      return *map;
    }
    return stand_in(text, model, host, image, kept);
  };
}

std::unique_ptr<Filter> make_filter(const FilterInputs& inputs) {
  check_bounded(inputs.image);
  return make_portrait(inputs.image, inputs.lens, read_focus(inputs.values), map_finder(inputs),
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
