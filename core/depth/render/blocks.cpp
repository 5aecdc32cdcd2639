#include "core/depth/render/blocks.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "core/depth/render/lamp_radii.h"
#include "core/depth/render/lights.h"
#include "core/lens/highlight.h"
#include "core/lens/intense.h"
#include "core/lens/sharp.h"
#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "core/tiles/checksums.h"

namespace bokeh::depth {
namespace {

// Leaves the near surface of each split pixel in the planes, and returns the far ones. Both keep
// the pixel's own highlight weight.
std::vector<Point> split_off(std::span<const SplitPixel> pixels, Surface& surface) {
  surface.light = map_planes(surface.light, as_dense);
  const Planes& planes = surface.light;
  const bool is_opaque = planes[opacity_plane].same_as(planes[cover_plane]);
  std::vector<Point> behind;
  behind.reserve(pixels.size());
  for (const SplitPixel& pixel : pixels) {
    std::array<float*, colour_plane + 3> samples{};
    std::array<float, colour_plane + 3> own{};
    for (std::size_t i = 0; i < planes.size(); ++i) {
      samples[i] = planes[i].at(pixel.x, pixel.y);
      own[i] = *samples[i];
    }
    if (own[opacity_plane] <= 0) {
      continue;
    }
    const float weight = own[weight_plane] / own[opacity_plane];
    const auto light_of = [&](float share, Colour shift) {
      const float opacity =
          std::clamp(share * own[opacity_plane] + (is_opaque ? 0 : shift[3]), 0.F, share);
      std::array<float, colour_plane + 3> light{share, opacity, weight * opacity};
      for (std::size_t i = colour_plane; i < light.size(); ++i) {
        // Where the two differ in alpha, unmixing has left both the pixel's own colour.
        light[i] = !is_opaque && shift[3] != 0 ? opacity / own[opacity_plane] * own[i]
                                               : share * own[i] + weight * shift[i - colour_plane];
      }
      return light;
    };
    const auto near = light_of(pixel.matte, pixel.near_shift);
    for (std::size_t i = 0; i < planes.size(); ++i) {
      *samples[i] = near[i];
    }
    *surface.radius.at(pixel.x, pixel.y) = pixel.near;
    if (pixel.matte < 1) {
      behind.push_back({pixel.x, pixel.y, pixel.far, Trapezoid::endless,
                        light_of(1 - pixel.matte, pixel.far_shift)});
    }
  }
  return behind;
}

// Each square becomes a point at its middle. One that is blurred by less than its size would show
// as a dot, and is left to the deeper fill.
std::vector<Point> hidden_points(std::span<const HiddenSquare> squares,
                                 const Highlights& highlights, const Surface& surface) {
  std::vector<Point> points;
  for (const auto& [area, radius, known, colour] : squares) {
    const auto side = static_cast<float>(std::max(area.width, area.height));
    const float spread = ramp(std::abs(radius), side / 2, side);
    if (spread == 0) {
      continue;
    }
    // Four pixels tell how much of the square is hidden, and behind what.
    float cover = 0;
    float hiders = 0;
    for (const int y : {area.y + area.height / 4, area.y + 3 * area.height / 4}) {
      for (const int x : {area.x + area.width / 4, area.x + 3 * area.width / 4}) {
        const float hider = *surface.radius.at(x, y);
        const float share =
            hider - radius > hiding_gap(radius) ? surface.light[cover_plane].sample(x, y) : 0;
        cover += share;
        hiders += share * hider;
      }
    }
    if (cover > 0) {
      const float pixels = spread * known * cover / 4 * static_cast<float>(area.count());
      const float opacity = pixels * colour[3];
      const float weight =
          opacity * static_cast<float>(highlight_weight(highlights, brightest_of(colour)));
      points.push_back(
          {area.x + area.width / 2,
           area.y + area.height / 2,
           radius,
           hiders / cover,
           {pixels, opacity, weight, weight * colour[0], weight * colour[1], weight * colour[2]}});
    }
  }
  return points;
}

// Gives a plane samples of its own if it is the same as the one before, and the points' light is
// not.
void make_room(std::span<const Point> points, std::size_t index, Planes& planes) {
  const auto differs = [index](const Point& point) {
    return std::abs(point.light[index] - point.light[index - 1]) > 1e-4F * point.light[index];
  };
  if (planes[index].same_as(planes[index - 1]) && std::ranges::any_of(points, differs)) {
    const Plane shared = planes[index];
    std::replace_if(
        planes.begin() + static_cast<int>(index), planes.end(),
        [&](const Plane& plane) { return plane.same_as(shared); }, copy_of(shared));
  }
}

}  // namespace

std::size_t bytes_of(const Block& block) {
  std::size_t bytes = (block.behind.capacity() + block.hidden.capacity()) * sizeof(Point);
  for (const Surface& part : block.parts) {
    bytes += bytes_of(part.light);
  }
  return bytes + block.parts[ordinary_part].radius.bytes();
}

Blocks::Blocks(const Host& host, const Image& image, LensSettings lens, bool parts_intense_light,
               std::unique_ptr<Defocus> defocus, std::shared_ptr<const Restoration> restoration)
    : image_(image),
      lens_(std::move(lens)),
      parts_intense_light_(parts_intense_light),
      defocus_(std::move(defocus)),
      restoration_(std::move(restoration)),
      lamp_radii_(find_lamp_radii(host, image, restoration_->lights(), *defocus_)) {}

Checksum Blocks::measures(Rect pixels) const {
  Checksum sum = restoration_->checksum(pixels);
  if (const ClippedLights* const lights = restoration_->lights()) {
    for (const std::size_t i : lights->lamps_over(pixels)) {
      sum = combined(sum, std::bit_cast<std::uint32_t>(lamp_radii_[i]));
    }
  }
  return sum;
}

Held<Block> Blocks::block(const Host& host, Rect area) const {
  return blocks_.get(area, [&](Rect) { return read(host, area); });
}

Weighed Blocks::weigh_photo(const Host& host, const Plane& radius) const {
  const Reader read = [&](Rect part, float* pixels) {
    read_extended(host.read, image_, lens_.edges, part, pixels);
  };
  Weighed weighed = weigh(restoration_->recovering(read, {radius, lamp_radii_}),
                          {everywhere, image_.colours, false}, lens_, false, radius.area());
  // A pixel that is not finite and is sharp would get no light from its neighbours.
  if (!weighed.ordinary[cover_plane].is_uniform()) {
    weighed.ordinary = with_gaps_filled(weighed.ordinary);
  }
  return weighed;
}

Block Blocks::read(const Host& host, Rect area) const {
  const bool hides = defocus_->hides();
  const float farthest = defocus_->span().farthest;
  if (hides && read_for(area, image_, lens_.edges).empty()) {
    const Surface nothing{weigh(host.read, image_, lens_, false, area).ordinary,
                          Plane::uniform(area, farthest)};
    return {{nothing}, {}, {}, 1, 0, true};
  }

  Radii radii = defocus_->read(host, area);
  if (const ClippedLights* const lights = restoration_->lights()) {
    settle_spots(*lights, lamp_radii_, radii);
  }
  const Weighed weighed =
      weigh_photo(host, radii.split.empty() ? flattened(radii.radius) : radii.radius);
  const Plane opacity = weighed.ordinary[opacity_plane];
  Block block{{Surface{weighed.ordinary, radii.radius}},
              {},
              {},
              weighed.ordinary[cover_plane].sample(area.x, area.y),
              weighed.peak,
              hides && extremes_of(opacity).low <= 0};
  Surface& surface = block.parts[ordinary_part];
  if (block.has_transparent_pixels) {
    // They hide nothing, whatever the map says of them, so they go behind all else.
    surface.radius = combine(surface.radius, opacity, area, [farthest](float radius, float alpha) {
      return alpha > 0 ? radius : farthest;
    });
  }
  if (!radii.split.empty()) {
    surface.behind = block.behind = split_off(radii.split, surface);
  }
  surface.hidden = block.hidden = hidden_points(radii.hidden, lens_.highlights, surface);
  make_room(block.hidden, opacity_plane, surface.light);
  make_room(block.hidden, weight_plane, surface.light);
  if (radii.split.empty() && block.hidden.empty()) {
    surface.radius = flattened(surface.radius);
  }

  if (surface.radius.is_uniform() && blurriness(surface.radius.value()) == 0) {
    return block;
  }
  const auto white = static_cast<float>(lens_.highlights.white);
  const float heaviest = std::max(extremes_of(surface.light[weight_plane]).high, 1.F);
  if (parts_intense_light_ && heaviest * std::max(block.peak, 1.F) > intense_level) {
    block.parts[intense_part] = take_intense_lights(surface);
  }
  if (heaviest * block.peak > brightest_dim * white) {
    block.parts[bright_part] = take_bright_lights(surface, white);
  }
  return block;
}

}  // namespace bokeh::depth
