#include "ui/preview/rough_depth.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "core/lens/sharp.h"
#include "glue/buffer_host.h"
#include "glue/rectangle.h"

namespace bokeh {
namespace {

// A green in linear light, and its share of the sharp zone's colour.
constexpr Pixel tint{0.05F, 0.6F, 0.1F, 1};
constexpr float tint_share = 0.75F;

DepthSettings depth_settings(const Settings& settings) {
  DepthSettings depth{.focus = settings.number("focus"),
                      .focus_range = settings.number("focus-range"),
                      .use_focus_point = settings.toggle("use-focus-point"),
                      .focus_x = settings.number("focus-x"),
                      .focus_y = settings.number("focus-y"),
                      .focus_on_subject = settings.toggle("focus-on-subject"),
                      .scales_to_backdrop = stores_map(settings)};
  if (!stores_map(settings)) {
    depth.invert = settings.toggle("invert-depth");
    depth.normalize = settings.toggle("normalize-depth");
    depth.fit = static_cast<DepthFit>(std::get<int>(settings.value("depth-fit")));
    depth.kind = static_cast<DepthKind>(std::get<int>(settings.value("depth-kind")));
  }
  return depth;
}

auto reading_of(const DepthSettings& s) {
  return std::tie(s.invert, s.normalize, s.fit, s.kind);
}

auto focus_of(const DepthSettings& s) {
  return std::tie(s.focus, s.use_focus_point, s.focus_x, s.focus_y, s.focus_on_subject,
                  s.scales_to_backdrop);
}

}  // namespace

void RoughDepth::follow(const Pyramid& pyramid, const Settings& settings, const Buffer& map) {
  const DepthSettings last = std::exchange(settings_, depth_settings(settings));
  if (std::exchange(map_, map) != map || reading_of(last) != reading_of(settings_)) {
    thinned_.clear();
    landmarks_.reset();
  }
  if (landmarks_ && focus_of(last) != focus_of(settings_)) {
    landmarks_.reset();
  }
  if (landmarks_ && last.focus_range == settings_.focus_range) {
    return;
  }
  for (auto& [factor, small] : thinned_) {
    small.blur_map = nullptr;
  }
  if (!landmarks_) {
    const Level& finest = pyramid.levels().front();
    const Thinned& small = thinned(finest.factor);
    landmarks_ = depth::find_landmarks(small.host, {finest.original.area()}, *small.map, settings_);
  }
  focusing_ = depth::focusing_on(*landmarks_, 1, settings_);
}

RoughDepth::Thinned& RoughDepth::thinned(int factor) {
  Thinned& small = thinned_[factor];
  if (!small.map) {
    const Rect image = extent_of(scene_.pixels);
    // A map that is stretched may be coarse already.
    const int step = settings_.fit == DepthFit::stretch
                         ? static_cast<int>(1.0 * factor * extent_of(map_).width / image.width)
                         : factor;
    small.pixels = step > 1 ? thin_out(map_, step) : map_;
    small.host = host_for(scene_.pixels.get(), small.pixels.get());
    small.map = std::make_unique<depth::DepthMap>(small.host, Image{cells_touching(image, factor)},
                                                  map_in(small.pixels.get()), settings_);
  }
  return small;
}

Plane RoughDepth::depths(int factor, Rect cells) {
  const Thinned& small = thinned_.at(factor);
  return as_dense(depth::read_depth(small.host, *small.map,
                                    {focusing_.farthest_sharp, focusing_.nearest_sharp}, cells));
}

const Buffer& RoughDepth::blur_map(int factor) {
  Thinned& small = thinned(factor);
  if (!small.blur_map) {
    const Babl* const format = babl_format("Y float");
    const Buffer made = make_buffer(cells_touching(extent_of(scene_.pixels), factor), format);
    for_bands(extent_of(made), [&](Rect band) {
      const Plane shares = apply(depths(factor, band), band, [this](float depth) {
        return (1 + focusing_.radius_at(depth)) / 2;
      });
      const GeglRectangle rectangle = to_gegl(band);
      gegl_buffer_set(made.get(), &rectangle, 0, format, shares.row(band.y),
                      static_cast<int>(shares.stride() * sizeof(float)));
    });
    small.blur_map = made;
  }
  return small.blur_map;
}

Picture RoughDepth::draw(int factor, Rect cells, double radius) {
  thinned(factor);
  Picture picture(cells);
  for_bands(cells, [&](Rect band) {
    const Plane depth = depths(factor, band);
    for_pixels(band, [&](int x, int y) {
      // The square is close to how a screen shows the numbers of a map's file.
      const float grey = *depth.at(x, y) * *depth.at(x, y);
      const auto blur = static_cast<float>(radius * std::abs(focusing_.radius_at(*depth.at(x, y))));
      picture.at(x, y) = mix({grey, grey, grey, 1}, tint, tint_share * (1 - blurriness(blur)));
    });
  });
  return picture;
}

}  // namespace bokeh
