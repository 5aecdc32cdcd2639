#include "core/tiles/checksums.h"

#include <gtest/gtest.h>

#include <set>
#include <vector>

namespace bokeh::test {
namespace {

TEST(Checksums, DifferForEachLengthAndEachChangedBit) {
  std::set<Checksum> sums;
  std::size_t count = 0;
  for (const std::size_t length : {1, 7, 8, 63, 64, 65, 300}) {
    std::vector<unsigned char> bytes(length);
    sums.insert(checksum_of_bytes(bytes.data(), length));
    for (std::size_t bit = 0; bit < 8 * length; ++bit) {
      bytes[bit / 8] = 1U << bit % 8;
      sums.insert(checksum_of_bytes(bytes.data(), length));
      bytes[bit / 8] = 0;
    }
    count += 1 + 8 * length;
  }
  EXPECT_EQ(sums.size(), count);
}

// A brush that is moved over a flat colour leaves the same values in other places.
TEST(Checksums, DifferWhereverOnePixelLies) {
  std::set<Checksum> sums;
  std::vector<float> pixels(4096, 0.5F);
  for (float& pixel : pixels) {
    pixel = 1;
    sums.insert(checksum_of_bytes(pixels.data(), pixels.size() * sizeof(float)));
    pixel = 0.5F;
  }
  EXPECT_EQ(sums.size(), pixels.size());
  EXPECT_NE(combined(1, 2), combined(2, 1));
}

}  // namespace
}  // namespace bokeh::test
