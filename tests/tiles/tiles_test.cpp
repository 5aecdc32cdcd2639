#include "core/tiles/tiles.h"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>

#include "tests/support/render.h"

namespace bokeh::test {
namespace {

constexpr std::size_t megabyte = 1'000'000;

struct Megabyte {
  int number = 0;
};

std::size_t bytes_of(const Megabyte& /*value*/) {
  return megabyte;
}

Rect tile(int number) {
  return {number, 0, 1, 1};
}

Megabyte make(Rect area) {
  return {area.x};
}

class TilesTest : public testing::Test {
 protected:
  void SetUp() override { cache::set_budget(3 * megabyte + megabyte / 2); }
  void TearDown() override { cache::set_budget(cache::default_budget); }

  Tiles<Megabyte> stage;
};

TEST_F(TilesTest, DropWhatWasUsedLongestAgo) {
  for (const int number : {0, 1, 2, 0, 3}) {
    stage.get(tile(number), make);
  }
  EXPECT_EQ(stage.find(tile(1)), nullptr);
  EXPECT_EQ(stage.find(tile(0))->number, 0);
  EXPECT_EQ(stage.find(tile(2))->number, 2);
}

TEST_F(TilesTest, OfAnIdleStageGiveWayToABusyOneUnlessTheyAreHeld) {
  const Held<Megabyte> held = stage.get(tile(0), make);
  stage.get(tile(1), make);
  const Tiles<Megabyte> busy;
  for (int number = 0; number < 9; ++number) {
    busy.get(tile(number), make);
  }
  EXPECT_EQ(stage.find(tile(0)), held);
  EXPECT_EQ(stage.find(tile(1)), nullptr);
  EXPECT_LT(cache::bytes_held(), 4 * megabyte);
}

TEST_F(TilesTest, KeepAQuarterOfTheBudgetHoweverMuchIsHeld) {
  cache::set_budget(10 * megabyte);
  Holds holds;
  for (int number = 0; number < 20; ++number) {
    holds.push_back(stage.get(tile(number), make));
  }
  for (const int number : {20, 21, 22}) {
    stage.get(tile(number), make);
  }
  EXPECT_EQ(stage.find(tile(20)), nullptr);
  EXPECT_NE(stage.find(tile(21)), nullptr);
  EXPECT_NE(stage.find(tile(22)), nullptr);
}

TEST_F(TilesTest, GoWhenTheyAreSpentOrTheirStageGoes) {
  stage.get(tile(0), make);
  for (int third = 0; third < 3; ++third) {
    EXPECT_NE(stage.find(tile(0)), nullptr);
    stage.spend(tile(0), 1.0 / 3);
  }
  EXPECT_EQ(stage.find(tile(0)), nullptr);
  Tiles<Megabyte>().get(tile(1), make, -5);
  EXPECT_EQ(cache::bytes_held(), 0);
}

TEST_F(TilesTest, AreMadeAgainAfterAFailure) {
  const auto fail = [](Rect) -> Megabyte { throw std::runtime_error("no"); };
  EXPECT_THROW(stage.get(tile(4), fail), std::runtime_error);
  EXPECT_EQ(stage.find(tile(4)), nullptr);
  EXPECT_EQ(stage.get(tile(4), make)->number, 4);
}

TEST_F(TilesTest, OneStageServesSeveralThreadsAndMakesEachTileOnce) {
  std::atomic<int> made = 0;
  const std::vector<Rect> tiles(64, tile(7));
  const auto values = stage.get_all({{}, {}, {}, threads(4)}, tiles, [&](Rect area) {
    ++made;
    return make(area);
  });
  EXPECT_EQ(made, 1);
  EXPECT_EQ(values.back()->number, 7);
}

}  // namespace
}  // namespace bokeh::test
