// Second differences leave out shading. Their size in a patch is its noise and its texture, so the
// quietest patches of each brightness tell the noise. How they grow with the distance between
// their pixels tells its coarseness.
#include "core/lens/noise.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <span>

#include "core/plane/plane.h"

namespace bokeh {
namespace {

constexpr int patch_side = 32;
constexpr int most_patches_to_a_side = 24;
constexpr std::array lags{1, 2, 4};

constexpr double level = 1.0 / 255;
// In squared levels of luminance, whose axis is three channels long. Below the first a patch is
// drawn, the second is a little more than rounding to 8 bits adds, and above the third is texture.
constexpr double drawn_variance = 0.05 * level * level;
constexpr double rounding_variance = 0.3 * level * level;
constexpr double most_variance = 3 * 20 * 20 * level * level;
// Their mean size over their deviation is 0.8 in noise, and less where there are edges.
constexpr double least_evenness = 0.62;
// Nearer to black or white than this, noise is clipped.
constexpr double clipped_margin = 0.03;
// The quiet patches are at most this many times as loud as the one at this share from the quietest.
// Noise alone varies less than that from patch to patch, and texture much more.
constexpr double quiet_spread = 2.5;
constexpr double floor_share = 0.02;
// A band is plain if this share of its patches are quiet, and they are this share of all.
constexpr double plain_share = 0.45;
constexpr double trusted_share = 0.02;
// No band has more than this times the noise of a plain one beside it.
constexpr double most_growth = 1.35;
// With no plain band at all, about this share of what the quietest patches show is noise.
constexpr float noise_in_texture = 0.35F;
constexpr double coarsest = 2;
constexpr double coarseness_step = 0.05;

// The variance of white noise that would give the second differences at each lag.
using Variances = std::array<double, lags.size()>;

struct Patch {
  double brightness = 0;
  std::array<Variances, 3> variances{};  // For each axis.

  double loudness() const { return variances[0].front() + variances[0].back(); }
};

struct Differences {
  double variance = 0;
  double evenness = 0;
};

Differences differences_in(const Plane& plane, int lag) {
  const Rect inner = grow(plane.area(), {-lag, -lag});
  const std::ptrdiff_t down = lag * plane.stride();
  std::array<float, patch_side> sizes{};
  std::array<float, patch_side> squares{};
  for (int y = inner.y; y < inner.bottom(); ++y) {
    const float* const row = plane.at(inner.x, y);
    for (int x = 0; x < inner.width; ++x) {
      const float across = row[x - lag] - 2 * row[x] + row[x + lag];
      const float along = row[x - down] - 2 * row[x] + row[x + down];
      sizes[x] += std::abs(across) + std::abs(along);
      squares[x] += across * across + along * along;
    }
  }
  const auto mean = [&](const auto& sums) {
    return std::accumulate(sums.begin(), sums.end(), 0.0) / static_cast<double>(2 * inner.count());
  };
  return {mean(squares) / 6, mean(sizes) / std::sqrt(mean(squares))};
}

// Nothing if the patch cannot tell.
std::optional<Patch> measure_patch(const Reader& read, const Image& image, Rect area) {
  std::vector<float> pixels(area.count() * image.channels());
  read(area, pixels.data());
  const Planes planes{Plane::dense(area), Plane::dense(area), Plane::dense(area)};
  Patch patch;
  const float* pixel = pixels.data();
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x, pixel += image.channels()) {
      const auto root = [&](int c) { return std::sqrt(std::max(pixel[c % image.colours], 0.F)); };
      const std::array roots{root(0), root(1), root(2)};
      if (!(pixel[image.colours] > 0 && std::isfinite(roots[0] + roots[1] + roots[2]))) {
        return {};
      }
      patch.brightness += (roots[0] + roots[1] + roots[2]) / static_cast<double>(3 * area.count());
      for (std::size_t axis = 0; axis < 3; ++axis) {
        *planes[axis].at(x, y) =
            std::inner_product(roots.begin(), roots.end(), noise_axes[axis].begin(), 0.F);
      }
    }
  }
  if (patch.brightness < clipped_margin || patch.brightness > 1 - clipped_margin) {
    return {};
  }
  for (std::size_t i = 0; i < lags.size(); ++i) {
    const auto [variance, evenness] = differences_in(planes[0], lags[i]);
    if (i == 0 && variance < drawn_variance) {
      return patch;
    }
    if (evenness < least_evenness || variance > most_variance) {
      return {};
    }
    patch.variances[0][i] = variance;
    for (std::size_t axis = 1; axis < 3; ++axis) {
      patch.variances[axis][i] = differences_in(planes[axis], lags[i]).variance;
    }
  }
  return patch;
}

using Bands = std::array<std::vector<Patch>, NoiseChannel::bands>;

Bands measure_patches(const Host& host, const Image& image) {
  const Rect frame = frame_of(image);
  const Size size{std::min(frame.width, patch_side), std::min(frame.height, patch_side)};
  if (std::min(size.width, size.height) < patch_side / 2) {
    return {};
  }
  const auto count = [](int length) {
    return std::clamp(2 * length / patch_side - 1, 1, most_patches_to_a_side);
  };
  const auto start = [&](std::size_t index, int length, int side) {
    return static_cast<int>((static_cast<double>(index) + 0.5) / count(length) * (length - side));
  };
  const std::size_t columns = count(frame.width);
  std::vector<std::optional<Patch>> patches(columns * count(frame.height));
  host.workers(patches.size(), [&](std::size_t i) {
    patches[i] =
        measure_patch(host.read, image,
                      {start(i % columns, frame.width, size.width),
                       start(i / columns, frame.height, size.height), size.width, size.height});
  });
  Bands bands;
  for (const std::optional<Patch>& patch : patches) {
    if (patch) {
      bands[static_cast<std::size_t>(patch->brightness * NoiseChannel::bands)].push_back(*patch);
    }
  }
  return bands;
}

// Of some patches that are sorted by their loudness, and are not none.
std::span<const Patch> quiet_ones(std::span<const Patch> patches) {
  const double floor =
      patches[static_cast<std::size_t>(floor_share * static_cast<double>(patches.size()))]
          .loudness();
  return {patches.begin(),
          std::ranges::upper_bound(patches, quiet_spread * floor, {}, &Patch::loudness)};
}

bool is_plain(std::span<const Patch> band, std::size_t all) {
  return !band.empty() && static_cast<double>(quiet_ones(band).size()) >=
                              std::max(plain_share * static_cast<double>(band.size()),
                                       trusted_share * static_cast<double>(all));
}

Variances quiet_variances(std::span<const Patch> patches, std::size_t axis) {
  const std::span<const Patch> quiet = quiet_ones(patches);
  Variances mean{};
  for (std::size_t i = 0; i < lags.size(); ++i) {
    for (const Patch& patch : quiet) {
      mean[i] += patch.variances[axis][i] / static_cast<double>(quiet.size());
    }
  }
  return mean;
}

// Those of noise with the deviation 1.
Variances expected_variances(double coarseness) {
  const std::vector<float> taps = noise_taps(coarseness);
  const auto correlation = [&](int lag) {
    return lag < std::ssize(taps)
               ? std::inner_product(taps.begin() + lag, taps.end(), taps.begin(), 0.0)
               : 0;
  };
  Variances variances{};
  for (std::size_t i = 0; i < lags.size(); ++i) {
    variances[i] = 1 - (4 * correlation(lags[i]) - correlation(2 * lags[i])) / 3;
  }
  return variances;
}

// The coarseness whose variances differ from these most nearly by one factor.
double fit_coarseness(const Variances& measured) {
  double best = 0;
  double least_error = std::numeric_limits<double>::infinity();
  for (int step = 0; step * coarseness_step <= coarsest; ++step) {
    const Variances expected = expected_variances(step * coarseness_step);
    double sum = 0;
    double squares = 0;
    for (std::size_t i = 0; i < lags.size(); ++i) {
      const double ratio = std::log((measured[i] + 1e-12) / expected[i]);
      sum += ratio;
      squares += ratio * ratio;
    }
    if (const double error = squares - sum * sum / lags.size(); error < least_error) {
      least_error = error;
      best = step * coarseness_step;
    }
  }
  return best;
}

double sum_of(const Variances& variances) {
  return std::accumulate(variances.begin(), variances.end(), 0.0);
}

// `all` has the patches of all the bands, and is not empty.
NoiseChannel channel_of(const Bands& bands, std::span<const Patch> all, std::size_t axis) {
  NoiseChannel channel;
  channel.coarseness = fit_coarseness(quiet_variances(all, axis));
  const auto deviation_of = [&](std::span<const Patch> patches) {
    const double variance = sum_of(quiet_variances(patches, axis));
    const double beyond_rounding =
        std::clamp(variance / lags.size() / rounding_variance - 1, 0.0, 1.0);
    return static_cast<float>(
        std::sqrt(beyond_rounding * variance / sum_of(expected_variances(channel.coarseness))));
  };
  for (int band = 0; band < NoiseChannel::bands; ++band) {
    // A band without patches takes the nearest plain one, and a band of texture the quietest of
    // all.
    std::span<const Patch> own = all;
    int distance = bands[band].empty() ? NoiseChannel::bands : 1;
    float limit = std::numeric_limits<float>::infinity();
    for (int other = 0; other < NoiseChannel::bands; ++other) {
      if (!is_plain(bands[other], all.size())) {
        continue;
      }
      const int apart = std::abs(other - band);
      own = apart < distance ? std::span(bands[other]) : own;
      distance = std::min(distance, apart);
      limit = std::min(limit, static_cast<float>((deviation_of(bands[other]) + level / 2) *
                                                 std::pow(most_growth, apart)));
    }
    channel.deviations[band] = std::isinf(limit) ? noise_in_texture * deviation_of(all)
                                                 : std::min(deviation_of(own), limit);
  }
  return channel;
}

}  // namespace

std::vector<float> noise_taps(double coarseness) {
  const int reach = static_cast<int>(std::ceil(3 * coarseness));
  std::vector<float> taps;
  for (int x = -reach; x <= reach; ++x) {
    taps.push_back(x == 0 ? 1 : static_cast<float>(std::exp(-0.5 * std::pow(x / coarseness, 2))));
  }
  const float length = std::sqrt(std::inner_product(taps.begin(), taps.end(), taps.begin(), 0.F));
  for (float& tap : taps) {
    tap /= length;
  }
  return taps;
}

Noise measure_noise(const Host& host, const Image& image) {
  Bands bands = measure_patches(host, image);
  std::vector<Patch> all;
  for (std::vector<Patch>& band : bands) {
    std::ranges::stable_sort(band, {}, &Patch::loudness);
    all.insert(all.end(), band.begin(), band.end());
  }
  if (all.empty()) {
    return {};
  }
  std::ranges::stable_sort(all, {}, &Patch::loudness);
  return {channel_of(bands, all, 0), channel_of(bands, all, 1), channel_of(bands, all, 2)};
}

}  // namespace bokeh
