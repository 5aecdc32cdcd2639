#include "core/convolve/fourier.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <mutex>
#include <numbers>

#include "core/plane/plane.h"

namespace bokeh {
namespace {

// The odd factors come first. A radix of 8 needs more registers than most processors have, so it
// is used only for an odd power of two, and last, where there are no twiddle factors.
std::vector<int> radices_of(int length) {
  std::vector<int> radices;
  for (const int radix : {5, 3, 4}) {
    for (; length % radix == 0 && length != 8; length /= radix) {
      radices.push_back(radix);
    }
  }
  if (length == 8) {
    radices.push_back(8);
  }
  return radices;
}

template <class Real>
std::vector<FourierPass<Real>> make_passes(int length) {
  std::vector<FourierPass<Real>> passes;
  int block = length;
  for (const int radix : radices_of(length)) {
    FourierPass<Real> pass{radix, block / radix, {}};
    for (int butterfly = 0; butterfly < pass.span; ++butterfly) {
      for (int output = 1; output < radix; ++output) {
        const double angle = -2 * std::numbers::pi * butterfly * output / block;
        pass.twiddles.push_back(static_cast<Real>(std::cos(angle)));
        pass.twiddles.push_back(static_cast<Real>(std::sin(angle)));
      }
    }
    block = pass.span;
    passes.push_back(std::move(pass));
  }
  return passes;
}

}  // namespace

int fourier_length(int least) {
  int shortest = std::numeric_limits<int>::max();
  for (const int odd : {1, 3, 5, 9}) {
    const auto power = std::bit_ceil(static_cast<unsigned>((least + odd - 1) / odd));
    shortest = std::min(shortest, odd * std::max(static_cast<int>(power), max_lanes));
  }
  return shortest;
}

template <class Real>
const std::vector<FourierPass<Real>>& fourier_passes(int length) {
  static std::mutex mutex;
  static std::map<int, std::vector<FourierPass<Real>>> plans;
  const std::lock_guard lock(mutex);
  auto found = plans.find(length);
  if (found == plans.end()) {
    found = plans.emplace(length, make_passes<Real>(length)).first;
  }
  return found->second;
}

template const std::vector<FourierPass<float>>& fourier_passes(int);
template const std::vector<FourierPass<double>>& fourier_passes(int);

}  // namespace bokeh
