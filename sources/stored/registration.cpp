// All sizes, angles and places are tried on tiny copies. The best are then refined on ever finer
// ones by Gauss-Newton steps, as Lucas and Kanade (1981) align images.
#include "sources/stored/registration.h"

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "core/plane/smooth.h"

namespace bokeh {
namespace {

constexpr int rows_per_sample = 3;
// Detail counts for half at this contrast, so that neither the tones nor a few strong edges decide.
constexpr float half_contrast = 0.03F;
// The present picture is between these shares of the earlier one's size. A rotation enlarges it.
constexpr double least_size = 0.25;
constexpr double most_size = 1.25;
constexpr double size_step = 1.07;
constexpr int most_degrees = 12;
constexpr int degree_step = 3;
// It is searched for at about this many samples, and so many of the best places are refined.
constexpr double searched_samples = 500;
constexpr std::size_t refined_places = 4;
// A miniature that is narrower than this would fit in many places.
constexpr int narrowest = 16;
constexpr int steps_per_level = 10;
// The pictures are the same if their fine detail correlates so well, over so much of the present
// one. Unrelated photos reach 0.15.
constexpr double least_likeness = 0.55;
// The best of many places is alike by chance more often, and the same picture reaches 0.8.
constexpr double least_searched_likeness = 0.65;
// A crop or a rotation stretches no direction more than another by this share.
constexpr double most_distortion = 0.08;
// This share of the earlier picture's sides is not compared, since anything may lie beyond them.
constexpr double rim = 0.015;
constexpr double least_overlap = 0.6;
constexpr double fewest_samples = 400;
// A plain picture has less than this range of detail, which is about two 8-bit levels.
constexpr float least_detail = 0.25F;
// A fit that moves no corner by this share of a sample is round-off, and nothing has moved.
constexpr double least_move = 0.3;

Size size_of(const Plane& plane) {
  return {plane.area().width, plane.area().height};
}

Plane blurred(const Plane& plane, const Plane& weight, double deviation) {
  return combine(smoothed(times(plane, weight, plane.area()), deviation),
                 smoothed(weight, deviation), plane.area(),
                 [](float sum, float total) { return sum / (total + 1e-6F); });
}

// What is from one to a few samples large, and 0 where the picture is transparent.
Plane detail_of(const Plane& brightness, const Plane& opacity) {
  return evaluated(
      brightness.area(),
      [](float fine, float coarse, float seen) {
        return seen * (fine - coarse) / (std::abs(fine - coarse) + half_contrast);
      },
      blurred(brightness, opacity, 0.8), blurred(brightness, opacity, 2.5), opacity);
}

// A picture at a size, which is at most about its own.
struct Copy {
  Plane detail;
  Plane opacity;

  Copy(const Miniature& picture, double scale) {
    const Size own = size_of(picture.brightness);
    const Size size{std::max(1, static_cast<int>(std::lround(scale * own.width))),
                    std::max(1, static_cast<int>(std::lround(scale * own.height)))};
    const auto shrunk = [&](const Plane& plane, const Plane& weight) {
      return size == own ? plane : warped(blurred(plane, weight, 0.4 / scale), {}, size);
    };
    opacity = shrunk(picture.opacity, Plane::filled(picture.opacity.area(), 1));
    detail = detail_of(shrunk(picture.brightness, picture.opacity), opacity);
  }
};

struct Fit {
  Affine to_before;
  double likeness = 0;
};

// One Gauss-Newton step. The likeness is that before it.
Fit improved(Fit fit, const Copy& before, const Copy& now) {
  using Vector = Eigen::Matrix<double, 7, 1>;
  const Size size = size_of(now.detail);
  const Plane seen = warped(before.detail, fit.to_before, size);
  Eigen::Matrix<double, 7, 7> normal = Eigen::Matrix<double, 7, 7>::Zero();
  Vector right = Vector::Zero();
  double squares = 0;
  double inside = 0;
  double opaque = 0;
  for (int y = 1; y + 1 < size.height; ++y) {
    for (int x = 1; x + 1 < size.width; ++x) {
      const Place place{(x + 0.5) / size.width, (y + 0.5) / size.height};
      const Place there = fit.to_before(place);
      const bool is_opaque = *now.opacity.at(x, y) > 0.9F;
      opaque += is_opaque ? 1 : 0;
      if (is_opaque && std::max(std::abs(there.x - 0.5), std::abs(there.y - 0.5)) < 0.5 - rim) {
        const double across = size.width * (*seen.at(x + 1, y) - *seen.at(x - 1, y)) / 2.0;
        const double down = size.height * (*seen.at(x, y + 1) - *seen.at(x, y - 1)) / 2.0;
        const double own = *now.detail.at(x, y);
        const Vector terms{across * place.x, across * place.y, across,
                           down * place.x,   down * place.y,   down,
                           *seen.at(x, y)};
        normal.noalias() += terms * terms.transpose();
        right += own * terms;
        squares += own * own;
        ++inside;
      }
    }
  }
  const bool overlaps = inside >= least_overlap * opaque && inside > 0;
  fit.likeness = overlaps ? std::abs(right[6]) / std::sqrt(squares * normal(6, 6) + 1e-9) : 0;
  // The last unknown is the gain between the pictures, which may have other tones.
  const Vector solved = normal.ldlt().solve(right);
  const Vector move = solved / solved[6];
  if (overlaps && move.allFinite() && move.head<6>().lpNorm<Eigen::Infinity>() < 0.2) {
    fit.to_before =
        fit.to_before.after({1 + move[0], move[1], move[2], move[3], 1 + move[4], move[5]});
  }
  return fit;
}

// From copies with about so many samples to the finest that both pictures have.
Fit refined(Fit fit, const Miniature& before, const Miniature& now, double samples) {
  const Affine& map = fit.to_before;
  const auto covered = std::abs(map.xx * map.yy - map.xy * map.yx) *
                       static_cast<double>(before.brightness.area().count());
  const auto own = static_cast<double>(now.brightness.area().count());
  const double finest = std::min(covered, own);
  for (bool is_last = false; !is_last; samples *= 5) {
    is_last = 2 * samples > finest;
    samples = is_last ? finest : samples;
    const Copy earlier(before, std::sqrt(samples / covered));
    const Copy present(now, std::sqrt(samples / own));
    for (int step = 0; step < steps_per_level; ++step) {
      const Fit last = std::exchange(fit, improved(fit, earlier, present));
      if (farthest_apart(last.to_before, fit.to_before) * miniature_side < 0.02) {
        break;
      }
    }
    if (fit.likeness < least_likeness / 2) {
      break;
    }
  }
  fit.likeness = finest >= fewest_samples ? fit.likeness : 0;
  return fit;
}

// The place at which the present picture's detail is most like the earlier one's, if the two have
// one scale and differ by an angle.
Fit best_place(const Plane& before, const Plane& now, double angle) {
  const auto [width, height] = size_of(now);
  const double cos = std::cos(angle);
  const double sin = std::sin(angle);
  // About the middle, in samples.
  const Affine rotation = Affine{cos, -sin, width / 2.0, sin, cos, height / 2.0}.after(
      {1.0 * width, 0, -width / 2.0, 0, 1.0 * height, -height / 2.0});
  const Plane upright = warped(
      now, Affine{1.0 / width, 0, 0, 0, 1.0 / height, 0}.after(rotation).inverse(), size_of(now));
  // A rotated picture's corners reach beyond the earlier one.
  const Size slack{width / 8 + 1, height / 8 + 1};
  const Plane padded = as_dense(sum_over({&before, 1}, grow(before.area(), slack)));
  const Rect places{-slack.width, -slack.height, padded.area().width - width + 1,
                    padded.area().height - height + 1};
  Fit best;
  std::vector<float> products;
  std::vector<float> squares;
  for (int top = places.y; top < places.bottom() && places.width > 0; ++top) {
    products.assign(places.width, 0);
    squares.assign(places.width, 1e-3F);
    for (int y = 0; y < height; ++y) {
      for (int x = 0; x < width; ++x) {
        const float own = *upright.at(x, y);
        const float* const row = padded.at(places.x + x, top + y);
        for (int i = 0; i < places.width; ++i) {
          products[i] += own * row[i];
          squares[i] += row[i] * row[i];
        }
      }
    }
    for (int i = 0; i < places.width; ++i) {
      if (const double likeness = products[i] / std::sqrt(squares[i]); likeness > best.likeness) {
        const double across = before.area().width;
        const double down = before.area().height;
        best = {
            Affine{1 / across, 0, (places.x + i) / across, 0, 1 / down, top / down}.after(rotation),
            likeness};
      }
    }
  }
  return best;
}

std::vector<Fit> search(const Miniature& before, const Miniature& now) {
  const Size own = size_of(now.brightness);
  const Size earlier = size_of(before.brightness);
  if (std::min({own.width, own.height, earlier.width, earlier.height}) < narrowest) {
    return {};
  }
  const double scale = std::min(1.0, std::sqrt(searched_samples / own.width / own.height));
  const Plane present = Copy(now, scale).detail;
  // At this scale, the present picture just fits into the earlier one.
  const double fitting =
      scale * std::max(1.0 * own.width / earlier.width, 1.0 * own.height / earlier.height);
  std::vector<Fit> fits;
  const auto sizes = static_cast<int>(std::log(most_size / least_size) / std::log(size_step));
  for (int i = 0; i <= sizes; ++i) {
    const double zoom = fitting * std::pow(size_step, i) / most_size;
    if (zoom > 2) {
      break;
    }
    const Plane detail = Copy(before, zoom).detail;
    for (int degrees = -most_degrees; degrees <= most_degrees; degrees += degree_step) {
      fits.push_back(best_place(detail, present, degrees * std::numbers::pi / 180));
    }
  }
  std::ranges::stable_sort(fits, std::greater<>(), &Fit::likeness);
  fits.resize(std::min(fits.size(), refined_places));
  return fits;
}

// Refining can squeeze any picture into a sliver of another in which the two look alike.
bool is_crop_or_rotation(const Affine& to_before, Size before, Size now) {
  const Affine samples =
      Affine{1.0 * before.width, 0, 0, 0, 1.0 * before.height, 0}.after(to_before).after(
          {1.0 / now.width, 0, 0, 0, 1.0 / now.height, 0});
  const double scale = std::hypot(samples.xx + samples.yy, samples.yx - samples.xy);
  return std::hypot(samples.xx - samples.yy, samples.yx + samples.xy) < most_distortion * scale &&
         std::max(std::abs(to_before.xx), std::abs(to_before.yy)) > least_size / 2;
}

std::optional<Affine> searched_for(const Miniature& before, const Miniature& now) {
  for (const Fit& start : search(before, now)) {
    const Fit fit = refined(start, before, now, searched_samples);
    if (fit.likeness >= least_searched_likeness &&
        is_crop_or_rotation(fit.to_before, size_of(before.brightness), size_of(now.brightness))) {
      return fit.to_before;
    }
  }
  return {};
}

// A layer without alpha gets a flat colour in the corners that a rotation adds to it. This is the
// picture with those transparent, if it has any.
std::optional<Miniature> without_filled_corners(const Miniature& picture) {
  const Rect area = picture.brightness.area();
  const Plane filled = Plane::filled(grow(area, {1, 1}), 0);
  std::size_t count = 0;
  for (const int corner : {0, 1, 2, 3}) {
    const auto x_at = [&](int i) { return corner % 2 == 0 ? i : area.width - 1 - i; };
    const auto y_at = [&](int j) { return corner / 2 == 0 ? j : area.height - 1 - j; };
    const auto is_fill = [&](int i, int j) {
      return *picture.opacity.at(x_at(i), y_at(j)) > 0.9F &&
             std::abs(*picture.brightness.at(x_at(i), y_at(j)) -
                      *picture.brightness.at(x_at(0), y_at(0))) < 1e-3F;
    };
    // No row of the corner is longer than the one before.
    for (int j = 0, length = area.width; j < area.height && length > 0; ++j) {
      int i = 0;
      for (; i < length && is_fill(i, j); ++i, ++count) {
        *filled.at(x_at(i), y_at(j)) = 1;
      }
      length = i;
    }
  }
  if (count < area.count() / 100) {
    return {};
  }
  return Miniature{picture.brightness,
                   combine(picture.opacity, dilated(filled, 1, area), area,
                           [](float own, float is_fill) { return own * (1 - is_fill); })};
}

// Whether a picture that has not moved still shows some of the earlier one, or that has nothing to
// be known by.
bool may_be_painted_over(const Miniature& before, const Miniature& now) {
  const Copy earlier(before, 1);
  const auto [least, most] = extremes_of(earlier.detail);
  const auto samples = std::min(before.brightness.area().count(), now.brightness.area().count());
  return most - least < least_detail || static_cast<double>(samples) < fewest_samples ||
         improved({}, earlier, Copy(now, 1)).likeness >= least_likeness / 2;
}

}  // namespace

Miniature miniature_of(const Host& host, const Image& image) {
  const Rect layer = layer_of(image);
  const double scale = std::min(1.0, 1.0 * miniature_side / std::max(layer.width, layer.height));
  const Rect area{0, 0, std::max(1, static_cast<int>(std::lround(scale * layer.width))),
                  std::max(1, static_cast<int>(std::lround(scale * layer.height)))};
  Miniature small{Plane::filled(area, 0), Plane::filled(area, 0)};
  host.workers(area.height, [&](std::size_t index) {
    const auto j = static_cast<int>(index);
    std::vector<float> row(std::size_t{4} * layer.width);
    std::vector<float> counts(area.width);
    for (int line = 0; line < rows_per_sample; ++line) {
      const double down = (j + (line + 0.5) / rows_per_sample) / area.height;
      host.read_srgb({layer.x, layer.y + static_cast<int>(down * layer.height), layer.width, 1},
                     row.data());
      const double per_pixel = 1.0 * area.width / layer.width;
      for (int x = 0; x < layer.width; ++x) {
        const float* const pixel = &row[std::size_t{4} * x];
        const auto i = static_cast<int>((x + 0.5) * per_pixel);
        const float level = (pixel[0] + 2 * pixel[1] + pixel[2]) / 4;
        const float alpha = pixel[3] > 0 ? std::min(pixel[3], 1.F) : 0;
        *small.brightness.at(i, j) += level > 0 ? alpha * std::min(level, 1.F) : 0;
        *small.opacity.at(i, j) += alpha;
        ++counts[i];
      }
    }
    for (int i = 0; i < area.width; ++i) {
      *small.brightness.at(i, j) /= std::max(*small.opacity.at(i, j), 1e-6F);
      *small.opacity.at(i, j) /= std::max(counts[i], 1.F);
    }
  });
  return small;
}

std::optional<std::pair<Turn, Affine>> register_with(const Plane& before, const Miniature& now,
                                                     std::optional<Turn> likeliest) {
  const auto turned_by = [&](Turn turn) {
    const Plane brightness = turned(before, turn);
    return Miniature{brightness, Plane::filled(brightness.area(), 1)};
  };
  if (likeliest) {
    const Fit fit = refined({}, turned_by(*likeliest), now, 8 * searched_samples);
    if (fit.likeness >= least_likeness) {
      const double side = std::max(before.area().width, before.area().height);
      const bool has_moved = side * farthest_apart(fit.to_before, {}) > least_move;
      return std::pair{*likeliest, has_moved ? fit.to_before : Affine()};
    }
  }
  // A flat corner may be the picture's own, and the outline against it all the detail that it has.
  std::vector<Miniature> readings{now};
  if (const std::optional<Miniature> cleared = without_filled_corners(now)) {
    readings.insert(readings.begin(), *cleared);
  }
  for (unsigned n = 0; n < turn_count; ++n) {
    for (const Miniature& reading : readings) {
      if (const std::optional<Affine> found = searched_for(turned_by(nth_turn(n)), reading)) {
        return std::pair{nth_turn(n), *found};
      }
    }
  }
  if (likeliest && may_be_painted_over(turned_by(*likeliest), now)) {
    return std::pair{*likeliest, Affine()};
  }
  return {};
}

}  // namespace bokeh
