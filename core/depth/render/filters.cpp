#include "core/depth/render/filters.h"

#include "core/depth/focus/autofocus.h"
#include "core/depth/focus/map_defocus.h"
#include "core/depth/render/sliced_filter.h"

namespace bokeh {
namespace {

using depth::Scene;

std::unique_ptr<depth::Defocus> focus_on(const Host& host,
                                         const std::shared_ptr<const Scene>& scene,
                                         const LensSettings& lens, const DepthSettings& settings,
                                         SceneHold& hold) {
  hold.hold(scene);
  return depth::focus_on_scene(host, scene, lens, settings);
}

Rect no_map(Rect /*area*/) {
  return {};
}

}  // namespace

std::unique_ptr<Filter> make_depth_of_field(const Image& image, const Image& map,
                                            const LensSettings& lens, const DepthSettings& settings,
                                            const std::shared_ptr<SceneHold>& hold) {
  const auto make = [=](const Host& host) {
    return focus_on(host, Scene::shared(host, image, map, {}, settings), lens, settings, *hold);
  };
  const auto needs = [=](Rect area) {
    return depth::DepthMap::needs(image, map,
                                  grow(area, {Scene::map_margin(), Scene::map_margin()}));
  };
  const auto radius = static_cast<float>(lens.radius);
  const depth::Focusing fixed =
      depth::focusing_on(depth::fixed_landmarks(settings), lens.radius, settings);
  const depth::RadiusRange span = settings.use_focus_point || settings.focus_on_subject
                                      ? depth::RadiusRange{-radius, radius}
                                      : depth::RadiusRange{fixed.radius_at(0), fixed.radius_at(1)};
  return depth::make_sliced_filter(image, lens,
                                   {make, needs, span, Scene::photo_margin(settings.refine_edges)});
}

std::unique_ptr<Filter> make_portrait(const Image& image, const LensSettings& lens,
                                      DepthSettings settings, const FindDepth& find_depth,
                                      const std::shared_ptr<SceneHold>& hold) {
  settings.scales_to_backdrop = true;
  const auto make = [=](const Host& host) {
    const Plane map = find_depth(host);
    return focus_on(host, Scene::shared(host, image, {map.area(), 1}, map, settings), lens,
                    settings, *hold);
  };
  const auto radius = static_cast<float>(lens.radius);
  return depth::make_sliced_filter(image, lens,
                                   {make,
                                    no_map,
                                    {-radius, depth::front_share * radius},
                                    Scene::photo_margin(settings.refine_edges),
                                    true});
}

std::unique_ptr<Filter> make_tilt_shift(const Image& image, const LensSettings& lens,
                                        const TiltShiftSettings& settings) {
  const auto make = [=] { return depth::focus_by_tilt(image, lens.radius, settings); };
  return depth::make_sliced_filter(
      image, lens, {[make](const Host&) { return make(); }, no_map, make()->span()});
}

}  // namespace bokeh
