// The nearest thing in a photo is mostly the ground, which is as near all along its row. A subject
// stands out from its row. So each sample is weighed by how far it stands out, how central it is
// and how much detail the photo has there; and the subject is grown from the heaviest depth.
#include "core/depth/focus/subject.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace bokeh::depth {
namespace {

// What is wider than these shares of the picture does not stand out. The second is for close-ups,
// and counts for less in the choice of a subject.
constexpr double usual_width = 0.6;
constexpr double greatest_width = 0.95;
constexpr float close_up_share = 0.25F;
// Twigs are no more than twice this many samples thick.
constexpr int twig_reach = 2;
// The deviation of the Gaussians about the centre and about a point, as a share of the picture.
constexpr double place_sigma = 0.25;
constexpr int detail_reach = 4;
constexpr float least_detail = 0.003F;
// The histogram of depths is smoothed by a tent, and its peak reaches down to this share of its
// height.
constexpr int bins = 128;
constexpr int smoothing_reach = 4;
constexpr double peak_share = 0.4;
constexpr int start_reach = 7;
// As shares of how far its first sample stands out: the subject's others stand out at least so far,
// differ from it by at most so much, and from their neighbours by at most so much.
constexpr float least_standing = 0.4F;
constexpr float most_depth = 0.6F;
constexpr float most_step = 0.08F;
// Three 8-bit levels, for a point on something that does not stand out.
constexpr float least_step = 0.012F;
// This share of the subject at either end is taken for its outline.
constexpr double stray_share = 0.015;

template <class Visit>
void for_each_sample(Rect area, const Visit& visit) {
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      visit(x, y);
    }
  }
}

// Each sample, folded by pick(a, b) with all in the window around it, as far as there are any.
template <class Pick>
Plane over_windows(const Plane& plane, Size reach, const Pick& pick) {
  Plane result = Plane::dense(plane.area());
  for_each_sample(plane.area(), [&](int x, int y) {
    const Rect window = intersect(grow({x, y, 1, 1}, reach), plane.area());
    float value = *plane.at(x, y);
    for_each_sample(window, [&](int i, int j) { value = pick(value, *plane.at(i, j)); });
    *result.at(x, y) = value;
  });
  return result;
}

// The same for a pick that does not mind seeing a sample twice. Each pass doubles the window.
template <class Pick>
Plane over_wide_windows(Plane plane, Size reach, const Pick& pick) {
  const Rect area = plane.area();
  for (Size done; done != reach;) {
    const bool is_across = done.width < reach.width;
    const int dx = is_across ? std::min(done.width + 1, reach.width - done.width) : 0;
    const int dy = is_across ? 0 : std::min(done.height + 1, reach.height - done.height);
    const Plane wider = Plane::dense(area);
    for_each_sample(area, [&](int x, int y) {
      *wider.at(x, y) =
          pick(pick(*plane.at(std::max(x - dx, 0), std::max(y - dy, 0)), *plane.at(x, y)),
               *plane.at(std::min(x + dx, area.width - 1), std::min(y + dy, area.height - 1)));
    });
    plane = wider;
    done = {done.width + dx, done.height + dy};
  }
  return plane;
}

// Takes off all that a window does not fit under.
Plane opened(const Plane& plane, Size reach) {
  return over_wide_windows(
      over_wide_windows(plane, reach, [](float a, float b) { return std::min(a, b); }), reach,
      [](float a, float b) { return std::max(a, b); });
}

Plane standing_out(const Plane& depth, double width) {
  const Plane ground = opened(depth, {static_cast<int>(width * depth.area().width / 2), 0});
  return combine(depth, ground, depth.area(), std::minus<>());
}

// How far each sample stands out from its row.
struct Standing {
  Plane usual;
  Plane close_up;

  explicit Standing(const Plane& depth)
      : usual(standing_out(depth, usual_width)), close_up(standing_out(depth, greatest_width)) {}

  // The second takes in more of what a subject rests on, so it is only for those that need it.
  const Plane& for_subject_at(Rect point) const {
    return 2 * *usual.at(point.x, point.y) >= *close_up.at(point.x, point.y) ? usual : close_up;
  }
};

float bell(double across, double down) {
  return static_cast<float>(
      std::exp(-(across * across + down * down) / (2 * place_sigma * place_sigma)));
}

Plane weights_of(const Thumbnails& small, const Standing& from_rows) {
  const Rect area = small.depth.area();
  const Plane standing = opened(
      combine(from_rows.usual, from_rows.close_up, area,
              [](float usual, float wide) { return std::lerp(usual, wide, close_up_share); }),
      {twig_reach, twig_reach});
  const Plane steps = Plane::dense(area);
  for_each_sample(area, [&](int x, int y) {
    const auto step = [&](int i, int j) {
      return std::abs(
          *small.brightness.at(std::min(i, area.width - 1), std::min(j, area.height - 1)) -
          *small.brightness.at(x, y));
    };
    *steps.at(x, y) =
        (step(x + 1, y) + step(x, y + 1)) / ((2 * detail_reach + 1) * (2 * detail_reach + 1));
  });
  Plane weights = over_windows(steps, {detail_reach, detail_reach}, std::plus<>());
  for_each_sample(area, [&](int x, int y) {
    // A scene in which nothing stands out still has a centre.
    const float height = *standing.at(x, y) + least_step;
    *weights.at(x, y) = height * height * std::sqrt(*weights.at(x, y) + least_detail) *
                        bell((x + 0.5) / area.width - 0.5, (y + 0.5) / area.height - 0.5);
  });
  return weights;
}

int bin_of(float depth) {
  return std::clamp(static_cast<int>(depth * bins), 0, bins - 1);
}

// The first and the last bin of the highest peak.
std::pair<int, int> heaviest_bins(const Plane& depth, const Plane& weights) {
  std::array<double, bins> histogram{};
  for_each_sample(depth.area(), [&](int x, int y) {
    const int bin = bin_of(*depth.at(x, y));
    for (int i = std::max(bin - smoothing_reach, 0); i <= std::min(bin + smoothing_reach, bins - 1);
         ++i) {
      histogram[i] +=
          static_cast<double>(*weights.at(x, y)) * (smoothing_reach + 1 - std::abs(i - bin));
    }
  });
  const auto top = static_cast<int>(std::ranges::max_element(histogram) - histogram.begin());
  std::pair peak{top, top};
  while (peak.first > 0 && histogram[peak.first - 1] > peak_share * histogram[top]) {
    --peak.first;
  }
  while (peak.second + 1 < bins && histogram[peak.second + 1] > peak_share * histogram[top]) {
    ++peak.second;
  }
  return peak;
}

// Depths with their weights.
using Weighted = std::vector<std::pair<float, double>>;

Extremes bulk_of(Weighted depths) {
  std::ranges::sort(depths);
  double sum = 0;
  for (auto& [depth, weight] : depths) {
    weight = sum += weight;
  }
  const auto at = [&](double share) {
    return std::ranges::lower_bound(depths, share * sum, {}, &Weighted::value_type::second)->first;
  };
  return {at(stray_share), at(1 - stray_share)};
}

// The samples that are joined to a point without a jump, and stand out about as it does.
Extremes grow_subject(const Plane& depth, const Standing& from_rows, Rect start) {
  const Plane& standing = from_rows.for_subject_at(start);
  const Rect area = depth.area();
  const float first = *depth.at(start.x, start.y);
  const float height = *standing.at(start.x, start.y);
  const Plane taken = Plane::filled(area, 0);
  const double side = std::max(area.width, area.height);
  Weighted depths;
  std::vector<Rect> open{start};
  *taken.at(start.x, start.y) = 1;
  while (!open.empty()) {
    const Rect here = open.back();
    open.pop_back();
    const float own = *depth.at(here.x, here.y);
    depths.emplace_back(own, bell((here.x - start.x) / side, (here.y - start.y) / side));
    for (const Rect next :
         {shift(here, 1, 0), shift(here, -1, 0), shift(here, 0, 1), shift(here, 0, -1)}) {
      if (contains(area, next) && *taken.at(next.x, next.y) == 0 &&
          *standing.at(next.x, next.y) >= least_standing * height &&
          std::abs(*depth.at(next.x, next.y) - first) <=
              std::max(most_depth * height, least_step) &&
          std::abs(*depth.at(next.x, next.y) - own) <= std::max(most_step * height, least_step)) {
        *taken.at(next.x, next.y) = 1;
        open.push_back(next);
      }
    }
  }
  return bulk_of(std::move(depths));
}

Extremes both(Extremes a, Extremes b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

}  // namespace

Extremes find_subject(const Thumbnails& thumbnails, std::optional<Rect> point) {
  const Plane& depth = thumbnails.depth;
  const Standing standing(depth);
  if (point) {
    const float clicked = *depth.at(point->x, point->y);
    return both(grow_subject(depth, standing, *point), {clicked, clicked});
  }
  const Plane weights = weights_of(thumbnails, standing);
  const std::pair<int, int> peak = heaviest_bins(depth, weights);
  const Plane chosen = combine(depth, weights, depth.area(), [peak](float own, float weight) {
    return bin_of(own) >= peak.first && bin_of(own) <= peak.second ? weight : 0;
  });
  // The subject is grown from where most of the peak's weight lies close together.
  const Plane around = over_windows(over_windows(chosen, {start_reach, 0}, std::plus<>()),
                                    {0, start_reach}, std::plus<>());
  Weighted depths;
  Rect start{0, 0, 1, 1};
  float most = 0;
  for_each_sample(depth.area(), [&](int x, int y) {
    depths.emplace_back(*depth.at(x, y), *chosen.at(x, y));
    if (*chosen.at(x, y) > 0 && *around.at(x, y) > most) {
      most = *around.at(x, y);
      start = {x, y, 1, 1};
    }
  });
  return both(grow_subject(depth, standing, start), bulk_of(std::move(depths)));
}

}  // namespace bokeh::depth
