#include "core/depth/render/filters.h"

#include "core/depth/focus/autofocus.h"
#include "core/depth/focus/map_defocus.h"
#include "core/depth/render/sliced_filter.h"
#include "core/plane/stretch.h"

namespace bokeh {
namespace {

using depth::Scene;

Rect no_map(Rect /*area*/) {
  return {};
}

// What is known of the radii before the map has been read.
depth::RadiusRange span_of(const Image& image, double radius, const DepthSettings& settings) {
  if (depth::looks_at_map(settings)) {
    const auto widest = static_cast<float>(settings.camera ? largest_radius : radius);
    return {-widest, widest};
  }
  const Size picture{layer_of(image).width, layer_of(image).height};
  const depth::Focusing fixed =
      depth::focusing_on(depth::fixed_landmarks(picture, settings), radius, settings);
  return {fixed.radius_at(0), fixed.radius_at(1)};
}

DepthSettings focus_for(const depth::PlacedMap& placed, DepthSettings settings) {
  const Place point = placed.from_focus_point({settings.focus_x, settings.focus_y});
  settings.focus_x = point.x;
  settings.focus_y = point.y;
  if (placed.is_stand_in) {
    settings.focus_on_subject = settings.refine_edges = true;
    settings.use_focus_point = false;
    settings.focus_range = 0;
  }
  return settings;
}

// The focus and the radius are those of all of the map's picture, so a crop leaves the rest as it
// was.
depth::Focusing focusing_in(const Host& host, const depth::PlacedMap& placed, Size layer,
                            double radius, const DepthSettings& settings) {
  const Rect picture{0, 0, placed.picture_in(layer).width, placed.picture_in(layer).height};
  const depth::ReadDepth read = [&](Rect area) {
    return Stretch{placed.disparity.area(), picture}.apply(placed.disparity, area);
  };
  return depth::focusing_on(
      depth::find_landmarks(picture, read, depth::make_thumbnail(host.workers, picture, read),
                            settings),
      radius * (settings.radius_is_relative ? placed.size_scale(layer) : 1), settings);
}

std::unique_ptr<depth::Defocus> focus_on_own_map(const Host& host, const Image& image,
                                                 const depth::PlacedMap& placed,
                                                 const LensSettings& lens,
                                                 const DepthSettings& settings, SceneHold& hold) {
  const Rect layer = layer_of(image);
  const depth::Focusing focusing =
      focusing_in(host, placed, {layer.width, layer.height}, lens.radius, settings);
  auto scene = Scene::shared(host, image, {placed.disparity.area(), 1},
                             depth::PlacedMap{placed.disparity, {}, placed.from_layer}, settings);
  // The last scene holds the brushwork that this one adds to.
  const auto last = hold.hold(scene);
  if (!placed.strokes.empty()) {
    const auto read = [&](Rect area) { return placed.read(layer, area); };
    scene = Scene::retouched(scene, {depth::paint(host, image, placed, scene->stroke_cache()),
                                     layer,
                                     depth::make_thumbnail(host.workers, layer, read),
                                     {focusing.farthest_sharp, focusing.nearest_sharp}});
    hold.hold(scene);
  }
  return depth::focus_on_scene(scene, focusing, lens);
}

}  // namespace

std::unique_ptr<Filter> make_depth_of_field(const Image& image, const Image& map,
                                            const LensSettings& lens, const DepthSettings& settings,
                                            const std::shared_ptr<SceneHold>& hold) {
  const auto make = [=](const Host& host) {
    const auto scene = Scene::shared(host, image, map, {}, settings);
    hold->hold(scene);
    const depth::Landmarks landmarks = depth::find_landmarks(host, image, scene->map(), settings);
    return depth::focus_on_scene(scene, depth::focusing_on(landmarks, lens.radius, settings), lens);
  };
  const auto needs = [=](Rect area) {
    return depth::DepthMap::needs(image, map,
                                  grow(area, {Scene::map_margin(), Scene::map_margin()}));
  };
  return depth::make_sliced_filter(image, lens,
                                   {make, needs, span_of(image, lens.radius, settings),
                                    Scene::photo_margin(settings.refine_edges)},
                                   hold->restorer());
}

std::unique_ptr<Filter> make_portrait(const Image& image, const LensSettings& lens,
                                      DepthSettings settings, const FindMap& find_map,
                                      const std::shared_ptr<SceneHold>& hold) {
  settings.scales_to_backdrop = true;
  const auto make = [=](const Host& host) {
    const depth::PlacedMap placed = find_map(host);
    return focus_on_own_map(host, image, placed, lens, focus_for(placed, settings), *hold);
  };
  // A cropped layer keeps the radius of its whole picture, and a stand-in's edges are refined.
  const double zoom = settings.radius_is_relative ? depth::largest_zoom : 1;
  return depth::make_sliced_filter(
      image, lens,
      {make, no_map, span_of(image, zoom * lens.radius, settings), Scene::photo_margin(true), true},
      hold->restorer());
}

std::unique_ptr<Filter> make_tilt_shift(const Image& image, const LensSettings& lens,
                                        const TiltShiftSettings& settings) {
  const auto make = [=] { return depth::focus_by_tilt(image, lens.radius, settings); };
  return depth::make_sliced_filter(image, lens,
                                   {[make](const Host&) { return make(); }, no_map, make()->span()},
                                   std::make_shared<Restorer>());
}

}  // namespace bokeh
