#include "core/depth/scene/brushwork.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/depth/scene/cut_out.h"
#include "core/depth/scene/outlines.h"
#include "core/plane/pull_push.h"
#include "core/plane/smooth.h"
#include "core/plane/stretch.h"
#include "core/tiles/checksums.h"

namespace bokeh::depth {
namespace {

// Brushwork lies on the finest level that has no more samples than this, which is a quarter of the
// width of 24 MP.
constexpr std::size_t most_samples = 1'600'000;
// A stroke is worked out on the finest level from there on which its radius is under this.
constexpr double widest_radius = 36;
// The rest of these are in radii. The brush is solid up to the first.
constexpr float solid_radius = 0.75F;
// A stroke that snaps takes the thing that its middle lies on, and tells that from what a ring
// around it has. The ring may have the same thing, so a colour that both have is taken.
constexpr float middle_radius = 0.2F;
constexpr float ring_start = 1.15F;
constexpr float ring_end = 1.6F;
constexpr float odds_of_thing = 2.5F;
// Strokes are worked out in pieces of this length, so that one which grows costs only its end.
constexpr double piece_length = 8;
// Backdrop lies at least this share of the way from the sharp zone to the farthest thing.
constexpr float backdrop_share = 0.3F;

// A part of a stroke. Its points and its radius are in the samples of a level.
struct Piece {
  std::vector<Place> points = {};
  double radius = 0;
  int level = 0;
  bool snaps = false;
  Rect samples = {};
  Held<Planes> cover = {};  // On the brushwork's level.
};

std::vector<Piece> pieces_of(const Stroke& stroke, Rect layer, int least_level) {
  Piece piece{.level = least_level, .snaps = stroke.snaps};
  const double pixels = stroke.size / 1000 * std::min(layer.width, layer.height);
  while (std::ldexp(pixels, -piece.level) >= widest_radius) {
    ++piece.level;
  }
  piece.radius = std::ldexp(pixels, -piece.level);
  const double longest = piece_length * std::max(piece.radius, widest_radius / 4);
  const double scale = std::ldexp(1, -piece.level);
  const Affine to_samples{scale * layer.width,  0, scale * layer.x - 0.5, 0, scale * layer.height,
                          scale * layer.y - 0.5};
  std::vector<Piece> pieces;
  double left = longest;
  for (const Place point : stroke.points) {
    const Place to = to_samples(point);
    while (!piece.points.empty()) {
      const Place from = piece.points.back();
      const double length = std::hypot(to.x - from.x, to.y - from.y);
      if (length <= left) {
        left -= length;
        break;
      }
      const Place end{std::lerp(from.x, to.x, left / length),
                      std::lerp(from.y, to.y, left / length)};
      pieces.emplace_back(piece).points.push_back(end);
      piece.points = {end};
      left = longest;
    }
    piece.points.push_back(to);
  }
  pieces.push_back(piece);
  return pieces;
}

Rect around(Place a, Place b, double reach) {
  const auto below = [](double value) { return static_cast<int>(std::floor(value)); };
  return between(below(std::min(a.x, b.x) - reach), below(std::min(a.y, b.y) - reach),
                 below(std::max(a.x, b.x) + reach) + 2, below(std::max(a.y, b.y) + reach) + 2);
}

// The ring has samples of its own even around the smallest brush.
double reach_of(const Piece& piece) {
  return (piece.snaps ? ring_end : 1) * piece.radius + 3;
}

// From the piece's middle line, in samples.
Plane distances_of(const Piece& piece) {
  const Plane squares = Plane::filled(piece.samples, std::numeric_limits<float>::max());
  Place from = piece.points.front();
  for (const Place to : piece.points) {
    const auto dx = static_cast<float>(to.x - from.x);
    const auto dy = static_cast<float>(to.y - from.y);
    const float per_length = 1 / (dx * dx + dy * dy + 1e-12F);
    const Rect area = intersect(around(from, to, reach_of(piece)), piece.samples);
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
  return apply(squares, piece.samples, [](float square) { return std::sqrt(square); });
}

// The share of each sample that is on the thing under the piece's middle.
Plane thing_under(const Piece& piece, const Plane& distances, const Host& host,
                  const Image& image) {
  const auto radius = static_cast<float>(piece.radius);
  const Plane known = Plane::filled(grow(piece.samples, {1, 1}), out_of_sight);
  paste(apply(distances, piece.samples,
              [radius](float distance) {
                return distance <= std::max(middle_radius * radius, 0.75F) ? on_the_thing
                       : distance <= ring_start * radius + 1               ? undecided
                       : distance <= ring_end * radius + 2                 ? off_the_thing
                                                                           : out_of_sight;
              }),
        known);
  const Plane thing =
      cut_out(seen_colours(host.read, image, piece.level, known.area()), known,
              {static_cast<int>(ring_end * radius) + 2, odds_of_thing, std::min(radius / 8, 3.F)});
  constexpr double antialiasing = 0.6;
  return smoothed(thing, antialiasing);
}

Plane cover_of(const Piece& piece, const Host& host, const Image& image, int level) {
  const Plane distances = distances_of(piece);
  // Even the smallest brush fades over a whole sample.
  const auto radius = static_cast<float>(piece.radius);
  const float soft = std::max((1 - solid_radius) * radius, 1.F);
  const float end = (1 + solid_radius) / 2 * radius + soft / 2;
  Plane cover = apply(distances, piece.samples, [=](float distance) {
    const float share = ramp(distance, end, end - soft);
    return share * share * (3 - 2 * share);
  });
  const int rise = piece.level - level;
  cover = doubled_within({cover}, rise)[0];
  if (piece.snaps) {
    const Plane thing = thing_under(piece, distances, host, image).crop(piece.samples);
    cover = combine(cover, doubled_within({thing}, rise)[0], cover.area(),
                    [](float brush, float on) { return brush * ramp(on, 0.15F, 0.85F); });
  }
  const Rect inside = intersect(cover.area(), grow(at_level(image.bounds, level), {2, 2}));
  return copy_of(cover.crop(inside));
}

void find_cover(Piece& piece, const Host& host, const Image& image, int level,
                const Tiles<Planes>& cache) {
  const auto make = [&](Rect) { return Planes{cover_of(piece, host, image, level)}; };
  if (!host.checksum) {
    piece.cover = std::make_shared<const Planes>(make({}));
    return;
  }
  const Rect read = intersect(from_level(grow(piece.samples, {1, 1}), piece.level), image.bounds);
  piece.cover = cache.get(
      piece.samples, make,
      combined(checksum_of_bytes(piece.points.data(), piece.points.size() * sizeof(Place)),
               checksum_of_bytes(&piece.radius, sizeof(piece.radius)), piece.level, level,
               image.bounds.width, image.bounds.height, piece.snaps,
               piece.snaps ? host.checksum(read) : 0));
}

void lay_on(const Stroke& stroke, std::span<const Piece> pieces, const Brushwork& work) {
  Rect area;
  for (const Piece& piece : pieces) {
    area = enclose(area, piece.cover->front().area());
  }
  const Plane cover = Plane::filled(area, 0);
  for (const Piece& piece : pieces) {
    const Plane& own = piece.cover->front();
    paste(combine(own, cover, own.area(), [](float a, float b) { return std::max(a, b); }), cover);
  }
  for (const auto& [plane, kind] :
       {std::pair{work.sharp, StrokeKind::sharp}, {work.blurred, StrokeKind::blur}}) {
    paste(combine(plane, cover, area,
                  [to = stroke.kind == kind ? 1.F : 0.F,
                   strength = static_cast<float>(stroke.strength)](float own, float share) {
                    return own + strength * share * (to - own);
                  }),
          plane);
  }
}

// Outlines have disparities between those of their sides, and so count as what is before them.
Plane backdrop_in(const Plane& thumbnail, float farthest_sharp) {
  const Rect area = thumbnail.area();
  const float limit =
      farthest_sharp -
      std::max(backdrop_share * (farthest_sharp - extremes_of(thumbnail).low), least_step);
  const Plane nearest = dilated(extended(thumbnail, grow(area, {1, 1})), 1, area);
  const Plane filled =
      with_holes_filled(combine(thumbnail, nearest, area, [limit](float own, float near) {
        return near < limit ? own : NAN;
      }));
  return apply(as_dense(filled), area, [](float own) { return std::isnan(own) ? 0 : own; });
}

}  // namespace

Brushwork paint(const Host& host, const Image& image, const std::vector<Stroke>& strokes,
                const Tiles<Planes>& cache) {
  Brushwork work;
  while (layer_of(image).count() >> 2 * work.level > most_samples) {
    ++work.level;
  }
  const auto pieces_in_sight = [&](const Stroke& stroke) {
    std::vector<Piece> pieces = pieces_of(stroke, layer_of(image), work.level);
    for (Piece& piece : pieces) {
      for (const Place point : piece.points) {
        piece.samples = enclose(piece.samples, around(point, point, reach_of(piece)));
      }
      piece.samples = intersect(piece.samples, grow(at_level(image.bounds, piece.level), {2, 2}));
    }
    std::erase_if(pieces, [&](const Piece& piece) {
      return intersect(from_level(piece.samples, piece.level), image.bounds).empty();
    });
    return pieces;
  };
  Rect area;
  for (const Stroke& stroke : strokes) {
    for (const Piece& piece : pieces_in_sight(stroke)) {
      area = enclose(area, from_level(piece.samples, piece.level - work.level));
    }
  }
  area = intersect(area, grow(at_level(image.bounds, work.level), {2, 2}));
  work.sharp = Plane::filled(area, 0);
  work.blurred = Plane::filled(area, 0);
  for (const Stroke& stroke : strokes) {
    std::vector<Piece> pieces = pieces_in_sight(stroke);
    host.workers(pieces.size(),
                 [&](std::size_t i) { find_cover(pieces[i], host, image, work.level, cache); });
    if (!pieces.empty()) {
      lay_on(stroke, pieces, work);
    }
  }
  return work;
}

Retouch::Retouch(Brushwork brushwork, Rect layer, const Plane& thumbnail, Extremes sharp)
    : brushwork_(std::move(brushwork)),
      layer_(layer),
      sharp_(sharp),
      backdrop_(backdrop_in(thumbnail, sharp.low)),
      checksum_(combined(checksum_of(brushwork_.sharp), checksum_of(brushwork_.blurred),
                         checksum_of_bytes(&sharp_, sizeof(sharp_)))) {}

Plane Retouch::applied_to(const Plane& disparity) const {
  const Rect area = disparity.area();
  const Rect samples = doubled_from(brushwork_.level, area);
  if (intersect(samples, brushwork_.sharp.area()).empty()) {
    return disparity;
  }
  const Planes shares{brushwork_.sharp, brushwork_.blurred};
  return mixed(disparity, doubled(sum_each({&shares, 1}, 2, samples), brushwork_.level, area),
               layer_);
}

Plane Retouch::applied_to(const Plane& disparity, Size layer) const {
  if (brushwork_.sharp.area().empty()) {
    return disparity;
  }
  const Stretch stretch{at_level(layer_, brushwork_.level), {0, 0, layer.width, layer.height}};
  const auto stretched = [&](const Plane& share) {
    return stretch.apply(as_dense(sum_over({&share, 1}, stretch.sources_of(disparity.area()))),
                         disparity.area());
  };
  return mixed(disparity, {stretched(brushwork_.sharp), stretched(brushwork_.blurred)}, stretch.to);
}

Plane Retouch::mixed(const Plane& disparity, const Planes& shares, Rect layer) const {
  const Rect area = disparity.area();
  return evaluated(
      area,
      [zone = sharp_](float own, float sharp, float blurred, float backdrop) {
        return own + sharp * (std::min(std::max(own, zone.low), zone.high) - own) +
               blurred * (std::min(own, backdrop) - own);
      },
      as_dense(disparity), as_dense(shares[0]), as_dense(shares[1]),
      Stretch{backdrop_.area(), layer}.apply(backdrop_, area));
}

}  // namespace bokeh::depth
