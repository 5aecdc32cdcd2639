// The nearest thing in a photo is mostly the ground, which is as near all along its row. A subject
// stands out from its row. So each sample is weighed by how far it stands out and how central it
// is, and the subject is grown from the heaviest depth. The photo has no say, so neither its size
// nor a stroke on it can move the focus.
#include "core/depth/focus/subject.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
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
// In the histogram of depths, each sample is a tent with a half width of at least so many bins. A
// thing that stands far out is deep too, and its samples would otherwise be spread too thinly to
// compete, so their tents span this share of how far they stand out.
constexpr int bins = 128;
constexpr float narrowest_tent = 5;
constexpr float tent_share = 0.2F;
// The peak reaches down to this share of its height.
constexpr double peak_share = 0.4;
// Whether a subject leaks into what it touches can hang on one sample. So it is grown several
// times, from other starts and with other limits, and the results are averaged without so many at
// either end.
constexpr int trials = 31;
constexpr int outlying_trials = 7;
constexpr int start_reach = 7;
// As shares of how far its first sample stands out: the subject's others stand out at least so far,
// differ from it by at most so much, and from their neighbours by at most a limit in this range.
constexpr float least_standing = 0.4F;
constexpr float most_depth = 0.6F;
constexpr Extremes most_step{0.055F, 0.095F};
// Three 8-bit levels, for a point on something that does not stand out.
constexpr float least_height = 0.012F;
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

// The sums over a window around each sample, as far as there are any.
Plane window_sums(const Plane& plane, Size reach) {
  const Rect area = plane.area();
  Planes parts;
  for_each_sample(grow({0, 0, 1, 1}, reach),
                  [&](int dx, int dy) { parts.push_back(plane.moved(dx, dy)); });
  return as_dense(sum_over(parts, area));
}

// The lows of some windows and then their highs, which takes off all that no window fits under.
Plane opened(const Plane& plane, Size reach) {
  const Rect area = plane.area();
  // Each pass doubles the window.
  const auto widened = [&](Plane part, const auto& pick) {
    for (Size done; done != reach;) {
      const bool is_across = done.width < reach.width;
      const int dx = is_across ? std::min(done.width + 1, reach.width - done.width) : 0;
      const int dy = is_across ? 0 : std::min(done.height + 1, reach.height - done.height);
      const Plane wide = extended(part, grow(area, {dx, dy}));
      part = evaluated(area, pick, wide.moved(dx, dy), wide, wide.moved(-dx, -dy));
      done = {done.width + dx, done.height + dy};
    }
    return part;
  };
  return widened(
      widened(plane, [](float a, float b, float c) { return std::min(a, std::min(b, c)); }),
      [](float a, float b, float c) { return std::max(a, std::max(b, c)); });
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

// The Gaussian at each of a side's samples, about a place, with distances in shares of a length.
std::vector<float> bell(int samples, double middle, double length) {
  std::vector<float> values(samples);
  for (int i = 0; i < samples; ++i) {
    const double deviations = (i - middle) / length / place_sigma;
    values[i] = static_cast<float>(std::exp(-deviations * deviations / 2));
  }
  return values;
}

Plane weights_of(const Plane& standing) {
  const Rect area = standing.area();
  const std::vector<float> across = bell(area.width, (area.width - 1) / 2.0, area.width);
  const std::vector<float> down = bell(area.height, (area.height - 1) / 2.0, area.height);
  Plane weights = Plane::dense(area);
  for_each_sample(area, [&](int x, int y) {
    // A scene in which nothing stands out still has a centre.
    const float height = *standing.at(x, y) + least_height;
    *weights.at(x, y) = height * height * across[x] * down[y];
  });
  return weights;
}

int bin_of(float depth, int count = bins) {
  return std::clamp(static_cast<int>(depth * static_cast<float>(count)), 0, count - 1);
}

// The first and the last bin of the highest peak.
std::pair<int, int> heaviest_bins(const Plane& depth, const Plane& standing, const Plane& weights) {
  std::map<int, std::array<double, bins>> by_width;
  for_each_sample(depth.area(), [&](int x, int y) {
    const auto width = std::max(narrowest_tent, tent_share * bins * *standing.at(x, y));
    by_width[static_cast<int>(width)][bin_of(*depth.at(x, y))] += *weights.at(x, y);
  });
  std::array<double, bins> histogram{};
  for (const auto& [width, sums] : by_width) {
    for (int bin = 0; bin < bins; ++bin) {
      for (int i = std::max(bin - width, 0); i < std::min(bin + width, bins); ++i) {
        histogram[i] += sums[bin] * (width - std::abs(i - bin)) / width;
      }
    }
  }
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

// The range of some weighted depths, without the strays at either end.
class Bulk {
 public:
  void add(float depth, float weight) {
    Bin& bin = bins_[bin_of(depth, static_cast<int>(bins_.size()))];
    bin = {bin.weight + weight, std::min(bin.low, depth), std::max(bin.high, depth)};
    total_ += weight;
  }

  Extremes range() const {
    const auto past_strays = [this](auto bin) {
      for (double sum = bin->weight; sum < stray_share * total_;) {
        sum += (++bin)->weight;
      }
      return *bin;
    };
    return {past_strays(bins_.begin()).low, past_strays(bins_.rbegin()).high};
  }

 private:
  struct Bin {
    double weight = 0;
    float low = 1;
    float high = 0;
  };
  std::vector<Bin> bins_ = std::vector<Bin>(1024);
  double total_ = 0;
};

// The samples that are joined to a point without a jump, and stand out about as it does.
Extremes grow_subject(const Plane& depth, const Standing& from_rows, Rect start, float step_share) {
  const Plane& standing = from_rows.for_subject_at(start);
  const Rect area = depth.area();
  const float first = *depth.at(start.x, start.y);
  const float height = *standing.at(start.x, start.y);
  const double side = std::max(area.width, area.height);
  const std::vector<float> across = bell(area.width, start.x, side);
  const std::vector<float> down = bell(area.height, start.y, side);
  // The depths that may still be taken, and NaN for the others and in a border.
  const Plane free = Plane::filled(grow(area, {1, 1}), NAN);
  const float deepest = std::max(most_depth * height, least_height);
  paste(combine(depth, standing, area,
                [=](float own, float stands) {
                  const bool may_join =
                      stands >= least_standing * height && std::abs(own - first) <= deepest;
                  return may_join ? own : NAN;
                }),
        free);
  const float longest_step = std::max(step_share * height, least_height);
  Bulk bulk;
  std::vector<std::pair<int, int>> open{{start.x, start.y}};
  *free.at(start.x, start.y) = NAN;
  while (!open.empty()) {
    const auto [x, y] = open.back();
    open.pop_back();
    const float own = *depth.at(x, y);
    bulk.add(own, across[x] * down[y]);
    for (const auto& [i, j] : {std::pair{x + 1, y}, {x - 1, y}, {x, y + 1}, {x, y - 1}}) {
      if (float& next = *free.at(i, j); std::abs(next - own) <= longest_step) {
        next = NAN;
        open.emplace_back(i, j);
      }
    }
  }
  return bulk.range();
}

using Starts = std::array<Rect, trials>;

Extremes grow_in_trials(const Plane& depth, const Standing& standing, const Starts& starts) {
  std::array<float, trials> lows{};
  std::array<float, trials> highs{};
  for (int i = 0; i < trials; ++i) {
    // The starts run down the picture, and the limits are shuffled so as not to follow them.
    const float share = static_cast<float>(12 * i % trials) / (trials - 1);
    const Extremes range =
        grow_subject(depth, standing, starts[i], std::lerp(most_step.low, most_step.high, share));
    lows[i] = range.low;
    highs[i] = range.high;
  }
  const auto trimmed_mean = [](std::array<float, trials> ends) {
    std::ranges::sort(ends);
    return static_cast<float>(
        std::accumulate(ends.begin() + outlying_trials, ends.end() - outlying_trials, 0.0) /
        (trials - 2 * outlying_trials));
  };
  return {trimmed_mean(lows), trimmed_mean(highs)};
}

// They are spread evenly over the weight, with most of them where much of it lies close together.
Starts starts_in(const Plane& weights) {
  const Rect area = weights.area();
  const Plane around = window_sums(window_sums(weights, {start_reach, 0}), {0, start_reach});
  std::vector<double> sums;
  for_each_sample(area, [&](int x, int y) {
    const double crowd = *around.at(x, y);
    sums.push_back((sums.empty() ? 0 : sums.back()) + *weights.at(x, y) * crowd * crowd);
  });
  Starts starts;
  for (int i = 0; i < trials; ++i) {
    const auto index = static_cast<int>(
        std::ranges::lower_bound(sums, (i + 0.5) / trials * sums.back()) - sums.begin());
    starts[i] = {index % area.width, index / area.width, 1, 1};
  }
  return starts;
}

Extremes both(Extremes a, Extremes b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

}  // namespace

Extremes find_subject(const Plane& thumbnail, std::optional<Rect> point) {
  const Rect area = thumbnail.area();
  const Standing from_rows(thumbnail);
  if (point) {
    const float clicked = *thumbnail.at(point->x, point->y);
    Starts starts;
    starts.fill(*point);
    return both(grow_in_trials(thumbnail, from_rows, starts), {clicked, clicked});
  }
  const Plane standing = opened(
      combine(from_rows.usual, from_rows.close_up, area,
              [](float usual, float wide) { return usual + close_up_share * (wide - usual); }),
      {twig_reach, twig_reach});
  const Plane weights = weights_of(standing);
  const auto [first, last] = heaviest_bins(thumbnail, standing, weights);
  Bulk peak;
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; ++x) {
      if (const int bin = bin_of(*thumbnail.at(x, y)); bin >= first && bin <= last) {
        peak.add(*thumbnail.at(x, y), *weights.at(x, y));
      } else {
        *weights.at(x, y) = 0;
      }
    }
  }
  return both(grow_in_trials(thumbnail, from_rows, starts_in(weights)), peak.range());
}

}  // namespace bokeh::depth
