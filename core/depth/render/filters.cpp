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

// The focus is found in all of the map's picture, so a crop leaves the rest as it was.
std::unique_ptr<depth::Defocus> focus_on_own_map(const Host& host, const Image& image,
                                                 const depth::PlacedMap& placed,
                                                 const LensSettings& lens,
                                                 const DepthSettings& settings, SceneHold& hold) {
  const auto reader_of = [](const Plane& map, Rect frame) -> depth::ReadDepth {
    return [&map, frame](Rect area) { return Stretch{map.area(), frame}.apply(map, area); };
  };
  const Rect layer = layer_of(image);
  const Size size{layer.width, layer.height};
  const Rect picture{0, 0, placed.picture_in(size).width, placed.picture_in(size).height};
  const depth::ReadDepth read = reader_of(placed.disparity, picture);
  const depth::Landmarks landmarks = depth::find_landmarks(
      picture, read, depth::make_thumbnail(host.workers, picture, read), settings);

  const depth::PlacedMap laid = placed.over_layer(size);
  depth::OwnMap map{laid.disparity};
  if (!laid.strokes.empty()) {
    map.retouch = {depth::paint(host, image, laid.strokes, hold.strokes()), layer,
                   depth::make_thumbnail(host.workers, layer, reader_of(map.disparity, layer)),
                   landmarks.sharp};
  }
  const auto scene = Scene::shared(host, image, {map.disparity.area(), 1}, map, settings);
  hold.hold(scene);
  const double radius = lens.radius * (settings.radius_is_relative ? placed.size_scale(size) : 1);
  return depth::focus_on_scene(scene, depth::focusing_on(landmarks, radius, settings), lens);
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
                                    Scene::photo_margin(settings.refine_edges)});
}

std::unique_ptr<Filter> make_portrait(const Image& image, const LensSettings& lens,
                                      DepthSettings settings, const FindMap& find_map,
                                      const std::shared_ptr<SceneHold>& hold) {
  settings.scales_to_backdrop = true;
  const auto make = [=](const Host& host) {
    return focus_on_own_map(host, image, find_map(host), lens, settings, *hold);
  };
  return depth::make_sliced_filter(
      image, lens,
      {make, no_map, span_of(image, depth::largest_zoom * lens.radius, settings),
       Scene::photo_margin(settings.refine_edges), true});
}

std::unique_ptr<Filter> make_tilt_shift(const Image& image, const LensSettings& lens,
                                        const TiltShiftSettings& settings) {
  const auto make = [=] { return depth::focus_by_tilt(image, lens.radius, settings); };
  return depth::make_sliced_filter(
      image, lens, {[make](const Host&) { return make(); }, no_map, make()->span()});
}

}  // namespace bokeh
