#include "core/depth/scene/stroke_cover.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/depth/scene/cut_out.h"
#include "core/depth/scene/outlines.h"
#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "core/plane/smooth.h"
#include "core/tiles/checksums.h"

namespace bokeh::depth {
namespace {

// A stroke is worked out on the finest level on which its radius is under this many samples.
constexpr double widest_radius = 36;
// The rest of these are in radii. The brush is solid up to the first.
constexpr float solid_radius = 0.75F;
constexpr double piece_length = 8;
// A stroke that snaps takes the thing that its middle lies on, and tells that from what a ring
// around the brush has. One that overshoots by a third of its width has its outline at 1/3. The
// others were tuned on people set before photos.
constexpr float middle_radius = 0.25F;
constexpr float ring_end = 1.6F;
constexpr float colour_sight = 2.5F;
constexpr float finest_patch = 0.25F;
// The ring may have the same thing, so a colour that both have is taken. This logarithm of the odds
// falls to 0 at the brush's rim.
constexpr float odds_in_middle = 2;

Rect around(Place a, Place b, double reach) {
  const auto below = [](double value) { return static_cast<int>(std::floor(value)); };
  return between(below(std::min(a.x, b.x) - reach), below(std::min(a.y, b.y) - reach),
                 below(std::max(a.x, b.x) + reach) + 2, below(std::max(a.y, b.y) + reach) + 2);
}

// The ring has samples of its own even around the smallest brush.
double sight_of(const StrokePiece& piece) {
  return (piece.snaps ? ring_end : 1) * piece.radius + 3;
}

// False if the piece misses the image.
bool find_areas(StrokePiece& piece, const Image& image) {
  for (const Place point : piece.points) {
    piece.covered = enclose(piece.covered, around(point, point, piece.radius + 1));
    piece.seen = enclose(piece.seen, around(point, point, sight_of(piece)));
  }
  piece.covered = intersect(piece.covered, at_level(image.bounds, piece.level));
  piece.seen = intersect(piece.seen, at_level(image.bounds, piece.level));
  return !piece.covered.empty();
}

// From the piece's middle line, in samples.
Plane distances_of(const StrokePiece& piece) {
  const Plane squares = Plane::filled(piece.seen, std::numeric_limits<float>::max());
  Place from = piece.points.front();
  for (const Place to : piece.points) {
    const auto dx = static_cast<float>(to.x - from.x);
    const auto dy = static_cast<float>(to.y - from.y);
    const float per_length = 1 / (dx * dx + dy * dy + 1e-12F);
    const Rect area = intersect(around(from, to, sight_of(piece)), piece.seen);
    for (int y = area.y; y < area.bottom(); ++y) {
      float* const row = squares.at(area.x, y);
      const auto down = static_cast<float>(y - from.y);
      const auto first = static_cast<float>(area.x - from.x);
      for (int x = 0; x < area.width; ++x) {
        const float across = first + static_cast<float>(x);
        const float along = ramp((across * dx + down * dy) * per_length, 0, 1);
        const float off_x = across - along * dx;
        const float off_y = down - along * dy;
        row[x] = std::min(row[x], off_x * off_x + off_y * off_y);
      }
    }
    from = to;
  }
  return apply(squares, piece.seen, [](float square) { return std::sqrt(square); });
}

// Even the smallest brush fades over a whole sample.
Plane brush_of(const StrokePiece& piece, const Plane& distances) {
  const auto radius = static_cast<float>(piece.radius);
  const float soft = std::max((1 - solid_radius) * radius, 1.F);
  const float end = (1 + solid_radius) / 2 * radius + soft / 2;
  return apply(distances, piece.covered, [=](float distance) {
    const float share = ramp(distance, end, end - soft);
    return share * share * (3 - 2 * share);
  });
}

// 1 where the map has done already what the stroke is for: on the nearer side of a step for a sharp
// stroke, and on the farther for a blurring one.
Plane done_already(const StrokePiece& piece, const Image& image, const PlacedMap& map) {
  const Rect layer = layer_of(image);
  const double side = 1 << piece.level;
  const Affine to_layer{side / layer.width,           0,
                        -1.0 * layer.x / layer.width, 0,
                        side / layer.height,          -1.0 * layer.y / layer.height};
  const Plane disparity =
      warped(map.disparity, map.from_layer.after(to_layer), {0, 0, 1, 1}, piece.seen);
  const auto [far, near] = extremes_of(disparity);
  if (piece.kind == StrokeKind::erase || near - far < 3 * least_step) {
    return Plane::filled(piece.seen, 0);
  }
  const float margin = (near - far) / 4;
  return apply(disparity, piece.seen,
               [wanted = piece.kind == StrokeKind::sharp ? near : far, margin](float own) {
                 return std::abs(own - wanted) < margin ? 1.F : 0.F;
               });
}

// The share of each sample that is on the thing under the piece's middle.
Plane thing_under(const StrokePiece& piece, const Plane& distances, const Reader& read,
                  const Image& image, const PlacedMap& map) {
  const auto radius = static_cast<float>(piece.radius);
  const Plane known = Plane::filled(grow(piece.seen, {1, 1}), out_of_sight);
  paste(combine(distances, done_already(piece, image, map), piece.seen,
                [radius](float distance, float is_done) {
                  return distance <= std::max(middle_radius * radius, 0.75F) ? on_the_thing
                         : distance <= radius + 1                            ? undecided
                         : distance > ring_end * radius + 2                  ? out_of_sight
                         : is_done > 0                                       ? in_doubt
                                                                             : off_the_thing;
                }),
        known);
  const Plane odds =
      apply(extended(distances, known.area()), known.area(),
            [radius](float distance) { return odds_in_middle * ramp(distance, radius, 0); });
  const Planes colours = seen_colours(read, image, piece.level, known.area());
  const Plane thing = cut_out(colours, with_doubts_settled(colours, known), odds,
                              {static_cast<int>(colour_sight * radius) + 2, finest_patch * radius});
  constexpr double antialiasing = 0.6;
  constexpr int margin = 4;
  return copy_of(smoothed(extended(thing.crop(piece.seen), grow(piece.covered, {margin, margin})),
                          antialiasing)
                     .crop(piece.covered));
}

}  // namespace

std::vector<StrokePiece> pieces_of(const Stroke& stroke, const Image& image, int least_level) {
  const Rect layer = layer_of(image);
  StrokePiece piece{stroke.kind, stroke.snaps, least_level};
  const double pixels = stroke.size / 1000 * std::min(layer.width, layer.height);
  while (std::ldexp(pixels, -piece.level) >= widest_radius) {
    ++piece.level;
  }
  piece.radius = std::ldexp(pixels, -piece.level);
  const double longest = piece_length * std::max(piece.radius, widest_radius / 4);
  const double scale = std::ldexp(1, -piece.level);
  const Affine to_samples{scale * layer.width,  0, scale * layer.x - 0.5, 0, scale * layer.height,
                          scale * layer.y - 0.5};
  std::vector<StrokePiece> pieces;
  const auto end_at = [&](Place end) {
    StrokePiece whole = piece;
    whole.points.push_back(end);
    if (find_areas(whole, image)) {
      pieces.push_back(std::move(whole));
    }
    piece.points = {end};
  };
  double left = longest;
  for (const Place point : stroke.points) {
    const Place to = to_samples(point);
    while (!piece.points.empty()) {
      const Place from = piece.points.back();
      const Place step{to.x - from.x, to.y - from.y};
      const double length = std::sqrt(step.x * step.x + step.y * step.y);
      if (length <= left) {
        left -= length;
        break;
      }
      end_at({from.x + step.x * left / length, from.y + step.y * left / length});
      left = longest;
    }
    piece.points.push_back(to);
  }
  end_at(piece.points.back());
  return pieces;
}

Checksum checksum_of(const StrokePiece& piece) {
  return combined(piece.kind, piece.snaps, piece.level,
                  checksum_of_bytes(&piece.radius, sizeof(piece.radius)),
                  checksum_of_bytes(piece.points.data(), piece.points.size() * sizeof(Place)),
                  bokeh::checksum_of(piece.seen));
}

Planes trace(const StrokePiece& piece, const Reader& read, const Image& image,
             const PlacedMap& map) {
  const Plane distances = distances_of(piece);
  Planes traced{brush_of(piece, distances)};
  if (piece.snaps) {
    traced.push_back(thing_under(piece, distances, read, image, map));
  }
  return traced;
}

// The thing's outline is made crisp after it has been enlarged, so that it counts as a step.
Plane cover_over(const Planes& traced, int rise, Rect samples) {
  const Planes shares = doubled(
      map_planes(traced,
                 [&](const Plane& plane) { return extended(plane, doubled_from(rise, samples)); }),
      rise, samples);
  if (shares.size() == 1) {
    return shares[0];
  }
  const float half = std::min(0.35F, std::ldexp(0.6F, -rise));
  return evaluated(
      samples, [half](float brush, float on) { return brush * ramp(on, 0.5F - half, 0.5F + half); },
      shares[0], shares[1]);
}

}  // namespace bokeh::depth
