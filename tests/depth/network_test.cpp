// The matte's network, against its slow twin.
#include <gtest/gtest.h>

#include "core/depth/scene/matte_network.h"
#include "core/plane/arithmetic.h"
#include "tests/support/planes.h"
#include "tests/support/targets.h"

namespace bokeh::test {
namespace {

TEST(Network, GivesWhatItsSlowTwinGivesOnEachInstructionSet) {
  std::mt19937 random(1);
  for (const Rect area : {Rect{0, 0, 8, 8}, Rect{-16, 8, 56, 24}, Rect{64, -8, 16, 40}}) {
    Planes features;
    while (features.size() < depth::network_inputs) {
      features.push_back(noise_plane(random, area));
    }
    const Plane expected = depth::run_network_slowly(features);
    EXPECT_GT(extremes_of(expected).high - extremes_of(expected).low, 0.1);
    for_each_target([&](const char* target) {
      EXPECT_LT(sampled_error(
                    depth::run_network(features), area,
                    [&](int x, int y) { return expected.sample(x, y); }, 2000),
                1e-4)
          << target;
    });
  }
}

}  // namespace
}  // namespace bokeh::test
