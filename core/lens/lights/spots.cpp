// The distance into a burnt-out area is a landscape. A lamp is a summit of it, and a tube a long
// crest. A crest that leads up to a higher summit is a pole or a ray of that lamp, and is left out.
#include "core/lens/lights/spots.h"

#include <cmath>
#include <numbers>
#include <optional>
#include <tuple>

#include "core/lens/lights/distances.h"

namespace bokeh::lights {
namespace {

// A spot with a larger radius, as a share of the longer side, is a surface. The second limit is in
// samples, and is for small pictures.
constexpr float largest_spot = 0.04F;
constexpr float largest_in_any_picture = 12;
// A summit reaches down to this share of its height, less a little for the roughness of the grid.
// Two equal discs are then two summits from one radius apart.
constexpr float summit_share = 0.94F;
constexpr float roughness = 0.3F * Distances::unit;
// A crest reaches down to this share, and is a tube's if it is longer than so many radii.
constexpr float crest_share = 0.55F;
constexpr float tube_length = 6;
// Where a spot with one more channel burnt out is this share as large, that one is enough.
constexpr float alike_share = 0.6F;

struct Sample {
  int x = 0;
  int y = 0;
};

struct Peak {
  int height = 0;
  Sample place;
};

struct Flood {
  std::vector<Sample> samples;
  Rect bounds;
  bool meets_higher = false;
  bool meets_taken = false;

  float length() const {
    return std::hypot(static_cast<float>(bounds.width), static_cast<float>(bounds.height));
  }
};

// Samples belong to the first flood that takes them, which bounds the work on any picture.
class Flooder {
 public:
  Flooder(const Distances& distances, Rect area)
      : distances_(distances), width_(area.width), is_taken_(area.count()) {}

  bool is_taken(Sample place) const { return is_taken_[index(place)]; }

  // Takes all that is joined to a peak and lies between the floor and the peak's height, until
  // is_enough(flood). The result holds until the next call.
  template <class Test>
  const Flood& flood(Peak peak, float floor, const Test& is_enough) {
    flood_.samples.assign(1, peak.place);
    flood_.bounds = {peak.place.x, peak.place.y, 1, 1};
    flood_.meets_higher = flood_.meets_taken = false;
    is_own_.resize(is_taken_.size());
    is_own_[index(peak.place)] = true;
    const int lowest = std::max(static_cast<int>(std::ceil(floor)), 1);
    for (std::size_t i = 0; i < flood_.samples.size() && !is_enough(flood_); ++i) {
      const Sample from = flood_.samples[i];
      for (int y = from.y - 1; y <= from.y + 1; ++y) {
        for (int x = from.x - 1; x <= from.x + 1; ++x) {
          if (const int height = distances_.at(x, y); height >= lowest) {
            visit({x, y}, height > peak.height);
          }
        }
      }
    }
    for (const Sample place : flood_.samples) {
      is_own_[index(place)] = false;
    }
    return flood_;
  }

  // Keeps later floods off the samples of the last.
  void take() {
    for (const Sample place : flood_.samples) {
      is_taken_[index(place)] = true;
    }
  }

 private:
  std::size_t index(Sample place) const { return std::size_t{1} * place.y * width_ + place.x; }

  void visit(Sample place, bool is_higher) {
    if (is_own_[index(place)]) {
      return;
    }
    if (is_taken(place)) {
      flood_.meets_taken = true;
    } else if (is_higher) {
      flood_.meets_higher = true;
    } else {
      is_own_[index(place)] = true;
      flood_.samples.push_back(place);
      flood_.bounds = enclose(flood_.bounds, {place.x, place.y, 1, 1});
    }
  }

  const Distances& distances_;
  int width_;
  std::vector<bool> is_taken_;
  std::vector<bool> is_own_;
  Flood flood_;
};

bool is_peak(const Distances& distances, int x, int y) {
  const int own = distances.at(x, y);
  for (int j = y - 1; j <= y + 1; ++j) {
    if (std::max({distances.at(x - 1, j), distances.at(x, j), distances.at(x + 1, j)}) > own) {
      return false;
    }
  }
  return true;
}

// The highest come first. `inner` is for one more channel, or null.
std::vector<Peak> find_peaks(const Overview& overview, int channels, const Distances& distances,
                             const Distances* inner) {
  const auto highest = static_cast<int>(
      Distances::unit * std::max(largest_spot * overview.side(), largest_in_any_picture));
  std::vector<Peak> peaks;
  for (int y = 0; y < overview.area().height; ++y) {
    for (const Run run : overview.burnt(channels, y)) {
      for (int x = run.begin; x < run.end; ++x) {
        const int height = distances.at(x, y);
        if (height <= highest && is_peak(distances, x, y) &&
            (inner == nullptr ||
             static_cast<float>(inner->at(x, y)) < alike_share * static_cast<float>(height))) {
          peaks.push_back({height, {x, y}});
        }
      }
    }
  }
  std::ranges::stable_sort(peaks, std::greater(), &Peak::height);
  return peaks;
}

std::vector<Rect> in_rows(std::vector<Sample> samples) {
  std::ranges::sort(samples, {}, [](Sample place) { return std::tuple(place.y, place.x); });
  std::vector<Rect> rows;
  for (const Sample place : samples) {
    if (rows.empty() || rows.back().y != place.y || rows.back().right() != place.x) {
      rows.push_back({place.x, place.y, 0, 1});
    }
    ++rows.back().width;
  }
  return rows;
}

std::optional<Spot> spot_at(Peak peak, Flooder& summits, Flooder& crests) {
  if (summits.is_taken(peak.place) || crests.is_taken(peak.place)) {
    return {};
  }
  const auto is_joined = [](const Flood& flood) { return flood.meets_higher || flood.meets_taken; };
  const auto height = static_cast<float>(peak.height);
  const Flood& summit = summits.flood(peak, summit_share * height - roughness, is_joined);
  summits.take();
  if (is_joined(summit)) {
    return {};
  }
  const float longest = tube_length * height / Distances::unit;
  const auto is_attached = [longest](const Flood& flood) {
    return flood.meets_taken || (flood.meets_higher && flood.length() > longest);
  };
  const Flood& crest = crests.flood(peak, crest_share * height, is_attached);
  if (is_attached(crest)) {
    crests.take();
    return {};
  }
  // The edge lies between two samples. The distance says little of a spot of a few samples, but its
  // crest is then all of it.
  const float inside = height / Distances::unit - 0.5F;
  if (crest.length() > longest) {
    crests.take();
    return Spot{static_cast<float>(peak.place.x), static_cast<float>(peak.place.y), inside + 0.25F,
                0, in_rows(crest.samples)};
  }
  const float by_area =
      std::sqrt(static_cast<float>(crest.samples.size()) / std::numbers::pi_v<float>);
  double x = 0;
  double y = 0;
  for (const Sample place : summit.samples) {
    x += place.x;
    y += place.y;
  }
  const auto count = static_cast<double>(summit.samples.size());
  return Spot{static_cast<float>(x / count),
              static_cast<float>(y / count),
              std::clamp(by_area, inside, inside + 0.75F),
              0,
              {}};
}

}  // namespace

std::vector<Spot> find_spots(const Workers& workers, const Overview& overview) {
  constexpr int most_channels = 3;
  std::array<std::optional<Distances>, most_channels + 1> distances;
  workers(most_channels,
          [&](std::size_t i) { distances[i].emplace(overview, static_cast<int>(i) + 1); });
  std::array<std::vector<Spot>, most_channels> found;
  workers(most_channels, [&](std::size_t i) {
    const int channels = static_cast<int>(i) + 1;
    Flooder summits(*distances[i], overview.area());
    Flooder crests(*distances[i], overview.area());
    for (const Peak peak : find_peaks(overview, channels, *distances[i],
                                      distances[i + 1] ? &*distances[i + 1] : nullptr)) {
      if (std::optional<Spot> spot = spot_at(peak, summits, crests)) {
        spot->channels = channels;
        found[i].push_back(std::move(*spot));
      }
    }
  });
  for (std::size_t i = 1; i < found.size(); ++i) {
    std::ranges::move(found[i], std::back_inserter(found[0]));
  }
  return std::move(found[0]);
}

}  // namespace bokeh::lights
