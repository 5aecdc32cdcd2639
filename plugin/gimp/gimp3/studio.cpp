#include "plugin/gimp/gimp3/studio.h"

#include <stdexcept>
#include <utility>

#include "glue/i18n.h"
#include "plugin/gimp/apply.h"
#include "plugin/gimp/drawable.h"
#include "plugin/gimp/gimp3/layer_effect.h"
#include "plugin/gimp/last_choices.h"
#include "plugin/gimp/maps.h"
#include "plugin/gimp/undo_step.h"
#include "ui/preview/made_maps.h"
#include "ui/settings/camera.h"
#include "ui/settings/options.h"
#include "ui/settings/presets.h"

namespace bokeh {
namespace {

bool is_cut_out(Item layer) {
  const Document image = gimp_item_get_image(layer);
  return can_grow(layer) && !contains(place_of(layer), {0, 0, gimp_image_get_width(image),
                                                        gimp_image_get_height(image)});
}

// The portrait comes first. All have its lens, whose radius survives Scale Image.
std::vector<Settings> defaults_for(Item layer, const std::string& metadata) {
  Settings portrait("bokeh:portrait");
  take_camera_from(metadata, portrait);
  Settings even = with_lens_of(portrait, Settings("bokeh:blur"));
  even.set("clip-extent", !is_cut_out(layer));
  return {portrait, even, with_lens_of(portrait, Settings("bokeh:tilt-shift"))};
}

// Last time's look, without what belongs to last time's picture.
Settings resumed(GimpRunMode mode, const Target& target, const std::vector<Settings>& defaults,
                 const std::string& metadata) {
  const LastChoices last = load_last_choices(studio_procedure, defaults, target.photo);
  // Whoever has made a selection or a map wants to blur by it.
  const bool keeps_mode =
      mode == GIMP_RUN_WITH_LAST_VALS || (!has_selection(target.photo) && !target.map.exists());
  const Settings& fresh =
      keeps_mode ? *std::ranges::find(defaults, last.settings.operation(), &Settings::operation)
                 : defaults.front();
  Settings settings = with_lens_of(last.settings, fresh);
  if (!last.is_of_this_photo) {
    take_place_from(fresh, settings);
  }
  if (!last.is_of_this_photo && mode == GIMP_RUN_INTERACTIVE) {
    take_camera_from(metadata, settings);
  }
  return settings;
}

struct TakenMap {
  Earlier earlier;
  std::string notice = {};
};

// Takes the map out of an effect's settings, and suits them to the layer as it is now.
TakenMap take_own_map(Item layer, const Scene& scene, const Settings& fresh, Settings& settings) {
  if (!stores_map(settings) || settings.text("stored-depth").empty()) {
    return {};
  }
  const std::string stored = settings.text("stored-depth");
  settings.set("stored-depth", std::string());
  try {
    const std::optional<EffectMap> own = resume_effect(scene, stored, settings);
    if (own || linked_map(layer).map.exists()) {
      return {{{}, own, true}};
    }
  } catch (const std::runtime_error& error) {
    return {{{}, {}, true}, error.what()};
  }
  take_place_from(fresh, settings);
  return {
      {},
      _("The effect's map does not fit this layer, so its focus and its strokes are left out.")};
}

Choices without_dialog(const MapInputs& maps, Settings settings, const std::string& options) {
  // The options may name the model, and they also overrule what suits the map.
  read_options(options, settings);
  ChosenMap depth;
  if (takes_map(settings) && settings.text("stored-depth").empty()) {
    depth = take_likeliest(maps, settings);
    read_options(options, settings);
  }
  if (const std::string fault = lens_fault(settings); !fault.empty()) {
    throw OptionError(fault);
  }
  if (uses_aperture_file(settings) && !effects_keep_paths()) {
    throw OptionError(_("GIMP 3.0 lets no plug-in put an aperture file into an effect."));
  }
  return {settings, depth};
}

void keep_as_effect(const Choices& choices, const Scene& scene, Item layer,
                    const std::optional<LayerEffect>& old) {
  Settings settings = choices.settings;
  if (choices.depth.map.stored) {
    settings.set("stored-depth", text_for_effect(scene, choices.depth.map));
  }
  without_selection(layer, [&] { put_effect(layer, settings, old); });
  if (choices.depth.map.stored) {
    link_map(layer, {Item::with_id(choices.depth.offer.drawable), choices.depth.inverted});
  }
}

// The old effect is looked up anew, since the effects may have changed while the dialog was open.
void carry_out(const Choices& choices, const Scene& scene, Item drawable,
               const std::vector<Settings>& kinds) {
  if (choices.merges || gimp_item_is_layer(drawable) == FALSE) {
    apply(_("Bokeh Studio"), choices, scene, drawable, [&] {
      if (const std::optional<LayerEffect> old = find_effect(drawable, kinds)) {
        remove_effect(drawable, *old);
      }
    });
  } else {
    change_drawable(choices, scene, drawable, [&] {
      keep_as_effect(choices, scene, drawable, find_effect(drawable, kinds));
    });
  }
}

}  // namespace

bool run_studio(GimpRunMode mode, Item active, const std::string& options) {
  const bool is_script = mode == GIMP_RUN_NONINTERACTIVE;
  const Target target = is_script ? Target{active} : target_for(active);
  check_target(target.photo);
  const Scene scene = load_scene(target.photo, false);
  // A script gets the operation's own defaults.
  const std::string metadata = is_script ? "" : metadata_of(gimp_item_get_image(target.photo));
  const std::vector<Settings> defaults = defaults_for(target.photo, metadata);
  const std::optional<LayerEffect> effect = find_effect(target.photo, defaults);
  Settings settings = effect      ? effect->settings
                      : is_script ? defaults.front()
                                  : resumed(mode, target, defaults, metadata);
  // An effect that blurs by its radius has no camera worth keeping.
  if (effect && !camera_of(settings)) {
    take_camera_from(metadata, settings);
  }
  const TakenMap taken = take_own_map(target.photo, scene, defaults.front(), settings);
  MapInputs maps = offer_maps(target, scene, defaults.front(), taken.earlier);
  maps.notice = taken.notice;
  const DialogInputs inputs{_("Bokeh Studio"),
                            scene,
                            defaults,
                            maps,
                            imported_path(gimp_item_get_image(target.photo)),
                            gimp_item_is_layer(target.photo) != FALSE,
                            effects_keep_paths()};
  const std::optional<Choices> choices =
      mode == GIMP_RUN_INTERACTIVE
          ? run_dialog(inputs, settings)
          : without_dialog(inputs.maps, settings, is_script ? options : "");
  if (!choices) {
    return false;
  }
  carry_out(*choices, scene, target.photo, defaults);
  if (mode == GIMP_RUN_INTERACTIVE) {
    save_last_choices(studio_procedure, *choices, target.photo);
  }
  return true;
}

}  // namespace bokeh
