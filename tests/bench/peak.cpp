#include "tests/bench/peak.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/peak.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {

// Enough sums that none waits for the one before it, and few enough for any set of registers.
double multiply_adds_a_second(float factor) {
  constexpr int chains = 12;
  constexpr int rounds = 500'000;
  Vec sums[chains];
  for (int i = 0; i < chains; ++i) {
    sums[i] = hn::Iota(floats, static_cast<float>(i));
  }
  const Vec factors = hn::Set(floats, factor);
  const auto start = std::chrono::steady_clock::now();
  for (int round = 0; round < rounds; ++round) {
    for (Vec& sum : sums) {
      sum = hn::MulAdd(sum, factors, factors);
    }
  }
  Vec total = factors;
  for (const Vec sum : sums) {
    total = hn::Add(total, sum);
  }
  benchmark::DoNotOptimize(hn::GetLane(hn::SumOfLanes(floats, total)));
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  return double{chains} * rounds * lanes / time.count();
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(multiply_adds_a_second);

double test::measure_peak() {
  double best = 0;
  for (int run = 0; run < 20; ++run) {
    best = std::max(best, HWY_DYNAMIC_DISPATCH(multiply_adds_a_second)(0.5F));
  }
  return best;
}

}  // namespace bokeh
#endif
