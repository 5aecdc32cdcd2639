// The quietest patches of a photo have the weakest texture. Their principal components tell how
// much of them is white noise. A camera's noise is often coarser than that, and so is texture. But
// noise is the same all over, so the rest counts only as far as much of the photo agrees on it.
#include "core/lens/noise/noise.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

#include "core/lens/noise/white_noise.h"
#include "core/plane/arithmetic.h"

namespace bokeh {
namespace {

using noise::lags;
using noise::level;
using noise::Patch;
using noise::Variances;

// The quiet patches are at most this many times as loud as the one at this share from the quietest.
// Noise alone varies less than that from patch to patch, and texture much more.
constexpr double quiet_spread = 2.5;
constexpr double floor_share = 0.02;
// A band tells something if its quiet patches are this share of all. It is plain if they are the
// second share of its own.
constexpr double telling_share = 0.02;
constexpr double plain_share = 0.45;
// No band has more than this times the noise of a band beside it.
constexpr double most_growth = 1.35;

// Noise is white if its weakest component has this share of what its second differences show. A
// coarseness of half a pixel leaves 0.5.
constexpr double white_share = 0.62;
constexpr double coarsest = 2;
constexpr double coarseness_step = 0.05;

// Clean photos that are all texture have less than the first share of their patches quiet, and
// noisy ones mostly more than the second.
constexpr float doubtful_share = 0.12F;
constexpr float sure_share = 0.22F;
// A weave or a mesh is the same all over too. But among every second pixel, even coarse noise has
// the second of these shares that is white, and a pattern has none.
constexpr float regular_share = 0.05F;
constexpr float random_share = 0.18F;
// In doubt, each axis gets up to this, which does no harm. It gets none in a picture with this
// share of flat patches, which no noise would leave.
constexpr std::array harmless{1.8 * level, 0.9 * level, 0.9 * level};
constexpr float clean_share = 0.05F;
// Scaling a photo down makes its finest texture white, but leaves it grey. So in doubt only this
// share counts of the white noise that luminance has beyond that of colour.
constexpr double noise_in_texture = 0.5;

using Bands = std::array<std::vector<Patch>, NoiseChannel::bands>;

// Of some patches that are sorted by their loudness, and are not none.
std::span<const Patch> quiet_ones(std::span<const Patch> patches) {
  const double floor =
      patches[static_cast<std::size_t>(floor_share * static_cast<double>(patches.size()))]
          .loudness();
  return {patches.begin(),
          std::ranges::upper_bound(patches, quiet_spread * floor, {}, &Patch::loudness)};
}

bool tells(std::span<const Patch> band, std::size_t all) {
  return !band.empty() &&
         static_cast<double>(quiet_ones(band).size()) >= telling_share * static_cast<double>(all);
}

bool is_plain(std::span<const Patch> band, std::size_t all) {
  return tells(band, all) && static_cast<double>(quiet_ones(band).size()) >=
                                 plain_share * static_cast<double>(band.size());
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

// `all` has the patches of all the bands, and is not empty. `white` is the variance of the white
// noise in its quiet ones.
NoiseChannel channel_of(const Bands& bands, std::span<const Patch> all, std::size_t axis,
                        double white) {
  const Variances quietest = quiet_variances(all, axis);
  const bool is_white = white > white_share * quietest[0];
  NoiseChannel channel;
  channel.coarseness = is_white ? 0 : fit_coarseness(quietest);
  const double expected = sum_of(expected_variances(channel.coarseness));
  const auto deviation_of = [&](std::span<const Patch> patches) {
    const Variances own = quiet_variances(patches, axis);
    const double beyond_rounding =
        std::clamp(sum_of(own) / lags.size() / noise::rounding_variance - 1, 0.0, 1.0);
    return std::sqrt(beyond_rounding * (is_white ? own[0] * std::min(white / quietest[0], 1.0)
                                                 : sum_of(own) / expected));
  };
  for (int band = 0; band < NoiseChannel::bands; ++band) {
    // A band without patches takes the nearest plain one, and a band of texture the quietest of
    // all.
    std::span<const Patch> own = all;
    int distance = bands[band].empty() ? NoiseChannel::bands : 1;
    double limit = std::numeric_limits<double>::infinity();
    for (int other = 0; other < NoiseChannel::bands; ++other) {
      const int apart = std::abs(other - band);
      if (apart < distance && is_plain(bands[other], all.size())) {
        own = bands[other];
        distance = apart;
      }
      if (tells(bands[other], all.size())) {
        limit = std::min(limit,
                         (deviation_of(bands[other]) + level / 2) * std::pow(most_growth, apart));
      }
    }
    channel.deviations[band] = static_cast<float>(std::min(deviation_of(own), limit));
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

Noise measure_noise(const Host& host, const Image& image, Rect area) {
  const noise::Patches patches = noise::measure_patches(host, image, area);
  if (patches.even.empty()) {
    return {};
  }
  Bands bands;
  for (const Patch& patch : patches.even) {
    bands[static_cast<std::size_t>(patch.brightness * NoiseChannel::bands)].push_back(patch);
  }
  const std::span<const Patch> quiet = quiet_ones(patches.even);
  const auto counted = static_cast<float>(patches.even.size() + patches.edges);
  const float sureness =
      ramp(static_cast<float>(quiet.size()) / counted, doubtful_share, sure_share);
  const float may_be_noisy = ramp(static_cast<float>(patches.flat) / counted, clean_share, 0);
  const std::array white = noise::white_variances(host, image, quiet);
  const double in_colour = std::sqrt((white[1][0] + white[2][0]) / 2);
  Noise noise;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    noise[axis] = channel_of(bands, patches.even, axis, white[axis][0]);
    const double own = std::sqrt(white[axis][0]);
    const auto is_random =
        ramp(static_cast<float>(white[axis][1] / (quiet_variances(patches.even, axis)[1] + 1e-12)),
             regular_share, random_share);
    const auto in_doubt = static_cast<float>(std::max(
        {noise_in_texture * own, std::min(own, in_colour), may_be_noisy * harmless[axis]}));
    for (float& deviation : noise[axis].deviations) {
      deviation = std::lerp(std::min(deviation, in_doubt), deviation, sureness * is_random);
    }
  }
  return noise;
}

}  // namespace bokeh
