// Strokes are either refused with a message, or can be written again and painted.
#include <algorithm>

#include "core/depth/scene/brushwork.h"
#include "sources/stored/stored_strokes.h"
#include "tests/fuzz/fuzzer.h"

void bokeh::fuzz::try_input(std::string_view text) {
  depth::PlacedMap map{Plane::filled({0, 0, 2, 1}, 0)};
  *map.disparity.at(0, 0) = 1;
  try {
    map.strokes = read_stored_strokes(text);
  } catch (const FileError& error) {
    require_readable(error.what());
    return;
  }
  const std::string written = depth::write_strokes(map.strokes);
  require(depth::write_strokes(depth::read_strokes(written)) == written,
          "what is written reads back the same");

  // A few strokes on a few pixels keep each trial quick.
  map.strokes.resize(std::min<std::size_t>(map.strokes.size(), 2));
  for (depth::Stroke& stroke : map.strokes) {
    stroke.points.resize(std::min<std::size_t>(stroke.points.size(), 4));
    stroke.snaps = stroke.snaps && text.size() % 16 == 6;
  }
  const Host host{[](Rect area, float* pixels) { std::fill_n(pixels, 2 * area.count(), 0.5F); },
                  {},
                  {},
                  [](std::size_t count, const auto& job) {
                    for (std::size_t i = 0; i < count; ++i) {
                      job(i);
                    }
                  }};
  const depth::Brushwork work = depth::paint(host, {{0, 0, 5, 3}, 1}, map, {});
  for (const auto& [area, patch] : *work.patches) {
    for (const Plane& share : *patch.shares) {
      const auto [least, most] = extremes_of(share);
      require(least >= 0 && most <= 1.001F, "a share lies between 0 and 1");
    }
  }
}
