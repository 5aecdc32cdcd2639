#include "plugin/gimp/maps.h"

#include <algorithm>
#include <cmath>
#include <exception>
#include <vector>

#include "glue/buffer_host.h"
#include "glue/i18n.h"
#include "glue/owned.h"
#include "glue/places.h"
#include "plugin/gimp/drawable.h"
#include "plugin/gimp/photo_origin.h"
#include "plugin/gimp/undo_step.h"
#include "sources/model/depth_model.h"

namespace bokeh {
namespace {

// For a source that needs nothing more from GIMP.
MapOffer offer_depth(const char* label, std::function<Plane(const Settings&)> find) {
  return {label, [find = std::move(find)](const Settings& settings) -> MakeMap {
            return [=](const MapRecipe& recipe) {
              return map_of(find(settings), stores_map(settings), recipe.inverted);
            };
          }};
}

MapOffer offer_selection(Item photo, const Scene& scene) {
  const auto prepare = [photo, &scene](const Settings&) {
    return selection_maps(scene,
                          load_map(gimp_image_get_selection(gimp_item_get_image(photo)), photo));
  };
  return {.label = _("The selection"), .prepare = prepare, .is_selection = true};
}

MapOffer offer_file(const std::string& path, const Scene& scene) {
  const auto prepare = [path, &scene](const Settings& settings) -> MakeMap {
    return [path, &scene, is_stored = stores_map(settings)](const MapRecipe& recipe) {
      return map_in_file(scene, path, is_stored, recipe.inverted);
    };
  };
  return {.label = take_string(g_filename_display_basename(path.c_str())),
          .prepare = prepare,
          .depth_flag = path};
}

MapOffer offer_estimate(const Scene& scene) {
  MapOffer offer = offer_depth(_("An estimate"), [&scene](const Settings& settings) {
    return estimated_depth(scene, stores_map(settings) ? settings.text("model") : "");
  });
  offer.is_estimate = true;
  return offer;
}

MapOffer offer_drawable(Item map, Item photo, const Scene& scene) {
  const Document image = gimp_item_get_image(map);
  const bool is_own = are_in_one_image(map, photo);
  const MapHint hint = gimp_item_is_layer(map) != FALSE ? MapHint::layer : MapHint::channel;
  const auto prepare = [=, &scene](const Settings& settings) -> MakeMap {
    if (!stores_map(settings)) {
      return [&scene, pixels = load_map(map, photo, settings.choice("depth-kind") == "distance")](
                 const MapRecipe&) { return checked_map(scene, pixels); };
    }
    return [=, &scene, pixels = load_map(map, photo)](const MapRecipe& recipe) {
      return stored_map_of(scene, pixels, is_own ? DepthFit::align : DepthFit::stretch, hint,
                           recipe.inverted);
    };
  };
  return {(is_own ? "" : take_string(gimp_image_get_name(image)) + " / ") +
              take_string(gimp_item_get_name(map)),
          prepare, map.id(), depth_fit_for(map, photo)};
}

// A list of offers in which each drawable stands once.
class Offers {
 public:
  Offers(Item photo, const Scene& scene) : photo_(photo), scene_(scene) {}

  MapOffer& add(MapOffer offer) { return list.emplace_back(std::move(offer)); }

  // Null if it is in the list already, or cannot be.
  MapOffer* add(Item map) {
    const bool is_new = map.exists() && gimp_item_is_valid(map) != FALSE &&
                        map.id() != photo_.id() &&
                        std::ranges::count(list, map.id(), &MapOffer::drawable) == 0;
    return is_new ? &add(offer_drawable(map, photo_, scene_)) : nullptr;
  }

  std::vector<MapOffer> list;

 private:
  Item photo_;
  const Scene& scene_;
};

// What the user has pointed at, or used before.
void add_known(const Target& target, const Earlier& earlier, Offers& offers) {
  const MapLink link = linked_map(target.photo);
  const auto add_drawable = [&](Item map) {
    if (MapOffer* const offer = offers.add(map)) {
      const bool is_linked = map.id() == link.map.id();
      offer->starts_inverted = is_linked && link.inverted;
      offer->is_resumed = map.id() == earlier.map.id() || (is_linked && earlier.had_own);
    }
  };
  add_drawable(target.map);
  add_drawable(earlier.map);
  // A layer that was the map may have stayed behind when the photo was rotated.
  if (!earlier.own || !earlier.own->has_moved) {
    add_drawable(link.map);
  }
  if (earlier.own) {
    const auto find = [depth = earlier.own->depth](const Settings&) { return depth(); };
    offers.add(offer_depth(_("The effect's own map"), find)).is_resumed = true;
  }
  add_drawable(link.map);
}

MapOffer add_layer(Item photo, const Scene& scene, const Map& map) {
  const Document image = gimp_item_get_image(photo);
  Item layer;
  as_one_undo_step(image, [&] {
    layer = make_map_layer(stretched_map(scene, map), photo, _("Depth map"));
    check(gimp_item_set_visible(layer, FALSE));
    check(gimp_image_insert_layer(image, layer, Item(), 0));
    link_map(photo, {layer});
    if (gimp_item_is_layer(photo) != FALSE) {
      make_active(photo);
    }
  });
  gimp_displays_flush();
  return offer_drawable(layer, photo, scene);
}

}  // namespace

const char* depth_fit_for(Item map, Item photo) {
  return are_in_one_image(map, photo) ? "align" : "stretch";
}

MapInputs offer_maps(const Target& target, const Scene& scene, const Settings& settings,
                     const Earlier& earlier) {
  const Item photo = target.photo;
  const Document image = gimp_item_get_image(photo);
  Offers offers(photo, scene);
  const bool offers_selection =
      stores_map(settings) && has_selection(photo) && !selected_area(photo).empty();
  // A new selection says more than an old map, but not than the map of an effect.
  const bool selection_leads = offers_selection && !earlier.own && !target.map.exists();
  if (selection_leads) {
    offers.add(offer_selection(photo, scene));
  }
  add_known(target, earlier, offers);
  if (offers_selection && !selection_leads) {
    offers.add(offer_selection(photo, scene));
  }
  for (const Item layer : all_layers(image)) {
    if (layer.id() != photo.id() && looks_like_map(layer, photo)) {
      offers.add(layer);
    }
  }
  for (const Item channel : channels_of(image)) {
    offers.add(channel);
  }
  const std::string path = find_portrait_file(photo);
  if (!path.empty()) {
    offers
        .add(offer_depth(_("The photo's file"),
                         [&scene, path](const Settings&) { return depth_in_file(scene, path); }))
        .depth_flag = path == imported_path(image) ? "" : path;
  }
  // The command estimates only where the photo's file has no depth.
  offers.add(offer_estimate(scene)).depth_flag = path.empty() ? std::optional("") : std::nullopt;
  // A zone that was set by hand holds for the same map, which a selection may no longer be.
  for (MapOffer& offer : offers.list) {
    offer.is_resumed = offer.is_resumed || (offer.label == earlier.source && !offer.is_selection);
  }

  std::vector<Document> images = open_images();
  std::stable_partition(images.begin(), images.end(),
                        [&](Document other) { return id_of(other) == id_of(image); });
  for (const Document other : images) {
    for (const Item drawable : all_drawables(other)) {
      if (MapOffer* const offer = offers.add(drawable)) {
        offer->is_likely = false;
      }
    }
  }
  return {offers.list, has_installed_model(), find_program("bokeh-model"),
          [photo, &scene](const Map& map) { return add_layer(photo, scene, map); },
          [&scene](const std::string& path) { return offer_file(path, scene); }};
}

ChosenMap take_likeliest(const MapInputs& maps, Settings& settings) {
  std::exception_ptr failure;
  for (const MapOffer& offer : maps.offers) {
    try {
      if (offer.is_likely) {
        const Map map = offer.prepare(settings)({offer.starts_inverted});
        if (!offer.is_resumed) {
          suit_map(offer, map, settings);
        }
        return {offer, map, offer.starts_inverted};
      }
    } catch (const std::runtime_error&) {
      failure = std::current_exception();
    }
  }
  std::rethrow_exception(failure);
}

bool is_saved_selection(Item channel, Item photo) {
  if (gimp_item_is_layer(channel) != FALSE || !has_selection(photo)) {
    return false;
  }
  const Buffer saved = load_map(channel, photo);
  const Buffer selection = load_map(gimp_image_get_selection(gimp_item_get_image(photo)), photo);
  const Rect area = extent_of(saved);
  const Reader read_saved = host_for(saved.get(), saved.get()).read_map;
  const Reader read_selection = host_for(saved.get(), selection.get()).read_map;
  std::vector<float> first(std::size_t{2} * area.width);
  std::vector<float> second(first.size());
  for (int y = area.y; y < area.bottom(); ++y) {
    read_saved({area.x, y, area.width, 1}, first.data());
    read_selection({area.x, y, area.width, 1}, second.data());
    // The two may differ in their curves.
    if (!std::ranges::equal(first, second,
                            [](float a, float b) { return std::abs(a - b) < 0.5F; })) {
      return false;
    }
  }
  return true;
}

}  // namespace bokeh
