#include "core/depth/focus/tilt.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {
namespace {

class TiltDefocus final : public Defocus {
 public:
  TiltDefocus(const Image& image, Rect frame, double radius, const TiltShiftSettings& settings)
      : image_(image),
        is_band_(settings.shape == SharpShape::band),
        radius_(static_cast<float>(radius)),
        centre_x_(frame.x + settings.x * frame.width - 0.5),
        centre_y_(frame.y + settings.y * frame.height - 0.5),
        cos_(std::cos(settings.angle * std::numbers::pi / 180)),
        sin_(std::sin(settings.angle * std::numbers::pi / 180)),
        aspect_(settings.aspect),
        sharp_(settings.size / 2 * std::min(frame.width, frame.height)),
        slope_(radius / (settings.feather * std::min(frame.width, frame.height))) {}

  RadiusRange span() const override { return {-radius_, is_band_ ? radius_ : 0}; }
  std::vector<float> plateaus() const override { return {-radius_, span().nearest}; }
  // Only the near side of a band can spread over something sharper, once it is seen edge on.
  bool hides() const override { return is_band_ && slope_ > 1; }

  Radii read(const Host& /*host*/, Rect area) const override {
    if (const auto even = even_radius(area)) {
      return {Plane::uniform(area, *even), {}};
    }
    const Plane radius = Plane::dense(area);
    for (int y = area.y; y < area.bottom(); ++y) {
      float* row = radius.row(y);
      for (int x = 0; x < area.width; ++x) {
        row[x] = radius_at(distance_at(area.x + x, y));
      }
    }
    return {flattened(radius), {}};
  }

  // The band goes on behind its near side, which counts as a disparity of 1 before one of 0.
  Planes fill(const Host& host, Rect block, int top) const override {
    if (!hides()) {
      return {};
    }
    std::vector<SeedLevels> seeds;
    for (const Rect other :
         tiles_over(grow(block, {fill_reach(top), fill_reach(top)}), block_size, image_.bounds)) {
      seeds.push_back(*seeds_.get(other, [&](Rect) { return find_seeds(host, other); }));
    }
    const int level = fill_level_for(image_);
    return fill_behind(seeds, level, top, Plane::filled(doubled_from(level, block), 1));
  }

 private:
  SeedLevels find_seeds(const Host& host, Rect block) const {
    const double middle = distance_at(block.x + block.width / 2.0, block.y + block.height / 2.0);
    if (std::abs(middle - sharp_) > block_size.width) {
      return {};
    }
    const Photo photo = Photo::read(host.read, image_, Edges::ignore, block);
    Seeds seeds(block, fill_level_for(image_));
    for (int y = block.y; y < block.bottom() && photo.is_finite(); ++y) {
      for (int x = block.x; x < block.right(); ++x) {
        if (const double inside = sharp_ - distance_at(x, y); inside >= 0 && inside < seed_band) {
          seeds.add(x, y, 1, 0, photo.at(x, y));
        }
      }
    }
    return seeds.levels_within(block);
  }

  // From the middle of the sharp area, and negative on the far side. y runs downwards, so an angle
  // that is counter-clockwise as seen lifts the right side.
  double distance_at(double x, double y) const {
    const double right = x - centre_x_;
    const double down = y - centre_y_;
    const double below = right * sin_ + down * cos_;
    const double along = (right * cos_ - down * sin_) / aspect_;
    return is_band_ ? below : -std::sqrt(along * along + below * below);
  }

  float radius_at(double distance) const {
    const auto blur = static_cast<float>((std::abs(distance) - sharp_) * slope_);
    return std::copysign(std::min(std::max(blur, 0.F), radius_), static_cast<float>(distance));
  }

  // The radius of an area that is wholly sharp, or wholly at the full radius.
  std::optional<float> even_radius(Rect area) const {
    const double middle = distance_at(area.x + area.width / 2.0, area.y + area.height / 2.0);
    const double spread =
        std::hypot(area.width, area.height) / 2 / (is_band_ ? 1 : std::min(aspect_, 1.0));
    const float least = radius_at(middle - spread);
    return least == radius_at(middle + spread) ? std::optional(least) : std::nullopt;
  }

  Image image_;
  bool is_band_;
  float radius_;
  double centre_x_;  // Lengths are in pixels, whose centres have whole coordinates.
  double centre_y_;
  double cos_;
  double sin_;
  double aspect_;
  double sharp_;
  double slope_;
  Tiles<SeedLevels> seeds_;
};

}  // namespace

std::unique_ptr<Defocus> focus_by_tilt(const Image& image, double radius,
                                       const TiltShiftSettings& settings) {
  return std::make_unique<TiltDefocus>(image, layer_of(image), radius, settings);
}

}  // namespace bokeh::depth
