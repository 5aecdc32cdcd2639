#include "ui/preview/rough_depth.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "core/lens/sharp.h"
#include "core/plane/stretch.h"
#include "glue/buffer_host.h"
#include "glue/rectangle.h"
#include "ui/preview/stroke_patch.h"

namespace bokeh {
namespace {

// A green in linear light, and its share of the sharp zone's colour.
constexpr Pixel tint{0.05F, 0.6F, 0.1F, 1};
constexpr float tint_share = 0.75F;
// A patch needs the strokes as they were and as they are.
constexpr std::size_t remembered_strokes = 2;

// Each move of the brush goes over all of its map, so that is halved down to this many samples.
constexpr std::size_t most_brushed_samples = 1'600'000;

Plane for_the_brush(const Plane& disparity) {
  Rect area = disparity.area();
  while (area.count() > most_brushed_samples) {
    area = at_level(area, 1);
  }
  return area == disparity.area() ? disparity : warped(disparity, {}, {area.width, area.height});
}

auto reading_of(const DepthSettings& s) {
  return std::tie(s.invert, s.normalize, s.fit, s.kind);
}

auto focus_of(const DepthSettings& s) {
  return std::tie(s.focus, s.use_focus_point, s.focus_x, s.focus_y, s.focus_on_subject,
                  s.scales_to_backdrop);
}

auto numbers_of(const depth::Focusing& f) {
  return std::tie(f.scale, f.farthest_sharp, f.nearest_sharp, f.least, f.most, f.foreground);
}

}  // namespace

void RoughDepth::follow(const Settings& settings, const Map& map) {
  const DepthSettings last = std::exchange(settings_, depth_settings(settings));
  if (std::exchange(map_, map.pixels) != map.pixels || reading_of(last) != reading_of(settings_)) {
    disparity_ = for_the_brush(map.disparity);
    stroke_cache_.emplace();
    brushed_.clear();
    thinned_.clear();
    thumbnail_ = {};
    landmarks_.reset();
  }
  if (!landmarks_ || focus_of(last) != focus_of(settings_)) {
    find_landmarks();
  }
  const double radius = radius_in_pixels(settings, size_of(scene_));
  const depth::Focusing earlier =
      std::exchange(focusing_, depth::focusing_on(*landmarks_, radius, settings_));
  // A camera blurs what is in front without bound, so only the depths that are there count.
  const auto [far, near] = extremes_of(thumbnail_);
  widest_ = settings_.camera
                ? std::max(std::abs(focusing_.radius_at(far)), std::abs(focusing_.radius_at(near)))
                : radius;
  if (earlier.farthest_sharp != focusing_.farthest_sharp ||
      earlier.nearest_sharp != focusing_.nearest_sharp) {
    brushed_.clear();
  }
  const std::string strokes = stores_map(settings) ? settings.text("strokes") : "";
  if (std::exchange(strokes_, strokes) != strokes || numbers_of(earlier) != numbers_of(focusing_)) {
    for (auto& [factor, small] : thinned_) {
      small.blur_map = nullptr;
    }
  }
}

// They are found at full size, as the operation finds them, so the chart shows the real zone.
void RoughDepth::find_landmarks() {
  landmarks_.reset();
  const Rect image = extent_of(scene_.pixels);
  const Thinned& whole = thinned(1);
  const depth::ReadDepth read = [&](Rect area) {
    return depth::read_depth(whole.host, *whole.map, depth::fixed_landmarks({}, settings_).sharp,
                             area);
  };
  if (thumbnail_.area().empty()) {
    thumbnail_ = depth::make_thumbnail(whole.host.workers, image, read);
  }
  landmarks_ = depth::find_landmarks(image, read, thumbnail_, settings_);
  landmarks_->reciprocals = whole.map->reciprocals();
}

DepthChart RoughDepth::chart() const {
  return {thumbnail_, {focusing_.farthest_sharp, focusing_.nearest_sharp}, landmarks_->reciprocals};
}

RoughDepth::Thinned& RoughDepth::thinned(int factor) {
  Thinned& small = thinned_[factor];
  if (!small.map) {
    const Rect image = extent_of(scene_.pixels);
    // A map that is stretched may be coarse already.
    const int step = settings_.fit == DepthFit::stretch && factor > 1
                         ? static_cast<int>(1.0 * factor * extent_of(map_).width / image.width)
                         : factor;
    small.pixels = step > 1 ? thin_out(map_, step) : map_;
    small.host = host_for(scene_.pixels.get(), small.pixels.get());
    small.map = std::make_unique<depth::DepthMap>(small.host, Image{cells_touching(image, factor)},
                                                  map_in(small.pixels.get()), settings_);
  }
  return small;
}

Plane RoughDepth::depths(int factor, Rect cells) const {
  const Thinned& small = thinned_.at(factor);
  return as_dense(depth::read_depth(small.host, *small.map,
                                    {focusing_.farthest_sharp, focusing_.nearest_sharp}, cells));
}

const depth::Retouch& RoughDepth::retouch_for(std::string_view strokes) {
  if (const auto known = std::ranges::find(brushed_, strokes, &Brushed::strokes);
      known != brushed_.end()) {
    return known->retouch;
  }
  brushed_.resize(std::min(brushed_.size(), remembered_strokes - 1));
  depth::Retouch retouch;
  if (const std::vector<depth::Stroke> list = strokes_or_none(strokes); !list.empty()) {
    Host host = host_for(scene_.pixels.get());
    host.checksum = [](Rect) { return Checksum{1}; };  // The scene never changes.
    const Image image = photo_in(scene_.pixels.get());
    retouch = {depth::paint(host, image, {disparity_, list}, *stroke_cache_), image.bounds,
               thumbnail_, chart().zone};
  }
  return brushed_.emplace_front(Brushed{std::string(strokes), retouch}).retouch;
}

Plane RoughDepth::retouched(const depth::Retouch& retouch, int factor, Rect cells) const {
  const Rect all = cells_touching(extent_of(scene_.pixels), factor);
  return retouch.applied_to(depths(factor, cells), {all.width, all.height});
}

const Buffer& RoughDepth::blur_map(int factor) {
  Thinned& small = thinned(factor);
  if (!small.blur_map) {
    const depth::Retouch& retouch = retouch_for(strokes_);
    const float per_radius = widest_ > 0 ? static_cast<float>(0.5 / widest_) : 0;
    const Babl* const format = babl_format("Y float");
    const Buffer made = make_buffer(cells_touching(extent_of(scene_.pixels), factor), format);
    for_bands(extent_of(made), [&](Rect band) {
      const Plane shares = apply(retouched(retouch, factor, band), band, [&](float depth) {
        return std::clamp(0.5F + per_radius * focusing_.radius_at(depth), 0.F, 1.F);
      });
      const GeglRectangle rectangle = to_gegl(band);
      gegl_buffer_set(made.get(), &rectangle, 0, format, shares.row(band.y),
                      static_cast<int>(shares.stride() * sizeof(float)));
    });
    small.blur_map = made;
  }
  return small.blur_map;
}

Plane RoughDepth::sharpness(int factor, Rect cells) {
  const Plane shares = Plane::dense(cells);
  const GeglRectangle rectangle = to_gegl(cells);
  gegl_buffer_get(blur_map(factor).get(), &rectangle, 1, babl_format("Y float"),
                  shares.row(cells.y), static_cast<int>(shares.stride() * sizeof(float)),
                  GEGL_ABYSS_CLAMP);
  return apply(shares, cells, [widest = static_cast<float>(widest_)](float share) {
    return 1 - blurriness((2 * share - 1) * widest);
  });
}

Picture RoughDepth::draw(int factor, Rect cells) {
  thinned(factor);
  const depth::Retouch& retouch = retouch_for(strokes_);
  Picture picture(cells);
  for_bands(cells, [&](Rect band) {
    const Plane depth = retouched(retouch, factor, band);
    for_pixels(band, [&](int x, int y) {
      // The square is close to how a screen shows the numbers of a map's file.
      const float grey = *depth.at(x, y) * *depth.at(x, y);
      const float blur = blurriness(focusing_.radius_at(*depth.at(x, y)));
      picture.at(x, y) = mix({grey, grey, grey, 1}, tint, tint_share * (1 - blur));
    });
  });
  return picture;
}

Planes RoughDepth::radii_under(std::initializer_list<std::string_view> strokes, Size copy,
                               Rect area) {
  const Rect image = extent_of(scene_.pixels);
  const int factor = screen_factor(1.0 * copy.width / image.width);
  thinned(factor);
  const Stretch stretch{cells_touching(image, factor), {0, 0, copy.width, copy.height}};
  std::vector<depth::Retouch> retouches;
  Planes radii;
  for (const std::string_view text : strokes) {
    retouches.push_back(retouch_for(text));
    radii.push_back(Plane::dense(area));
  }
  for_bands(area, [&](Rect band) {
    const Plane mapped = stretch.apply(depths(factor, stretch.sources_of(band)), band);
    for (std::size_t i = 0; i < radii.size(); ++i) {
      paste(apply(retouches[i].applied_to(mapped, copy), band,
                  [this](float depth) { return focusing_.radius_at(depth); }),
            radii[i]);
    }
  });
  return radii;
}

}  // namespace bokeh
