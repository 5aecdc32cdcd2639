// Rectangles of pixels or samples.
#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <vector>

namespace bokeh {

struct Size {
  int width = 0;
  int height = 0;

  bool operator==(const Size&) const = default;
};

inline Size larger(Size a, Size b) {
  return {std::max(a.width, b.width), std::max(a.height, b.height)};
}

struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  int right() const { return x + width; }
  int bottom() const { return y + height; }
  bool empty() const { return width <= 0 || height <= 0; }
  std::size_t count() const { return empty() ? 0 : static_cast<std::size_t>(width) * height; }
  auto operator<=>(const Rect&) const = default;
};

inline Rect between(int left, int top, int right, int bottom) {
  return right > left && bottom > top ? Rect{left, top, right - left, bottom - top} : Rect{};
}

inline Rect intersect(Rect a, Rect b) {
  return between(std::max(a.x, b.x), std::max(a.y, b.y), std::min(a.right(), b.right()),
                 std::min(a.bottom(), b.bottom()));
}

// The smallest rectangle that holds both.
inline Rect enclose(Rect a, Rect b) {
  if (a.empty() || b.empty()) {
    return a.empty() ? b : a;
  }
  return between(std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.right(), b.right()),
                 std::max(a.bottom(), b.bottom()));
}

inline bool contains(Rect outer, Rect inner) {
  return inner.empty() || intersect(outer, inner) == inner;
}

// The share of a rectangle that lies inside another. The first is not empty.
inline double share_of(Rect whole, Rect other) {
  return static_cast<double>(intersect(whole, other).count()) / static_cast<double>(whole.count());
}

inline Rect grow(Rect r, Size margin) {
  return r.empty() ? Rect{}
                   : Rect{r.x - margin.width, r.y - margin.height, r.width + 2 * margin.width,
                          r.height + 2 * margin.height};
}

inline Rect shift(Rect r, int dx, int dy) {
  return {r.x + dx, r.y + dy, r.width, r.height};
}

// The samples of a pyramid's level that cover an area of level 0. Each level halves the one before.
inline Rect at_level(Rect area, int level) {
  if (area.empty() || level == 0) {
    return area;
  }
  return between(area.x >> level, area.y >> level, ((area.right() - 1) >> level) + 1,
                 ((area.bottom() - 1) >> level) + 1);
}

// The area of level 0 that these samples of a level cover.
inline Rect from_level(Rect area, int level) {
  return {area.x << level, area.y << level, area.width << level, area.height << level};
}

inline int floor_div(int a, int b) {
  return a / b - (a % b < 0 ? 1 : 0);
}

// The area rounded outwards to a grid of tiles that has a corner at (0, 0).
inline Rect snap(Rect area, Size tile) {
  if (area.empty()) {
    return {};
  }
  return between(floor_div(area.x, tile.width) * tile.width,
                 floor_div(area.y, tile.height) * tile.height,
                 (floor_div(area.right() - 1, tile.width) + 1) * tile.width,
                 (floor_div(area.bottom() - 1, tile.height) + 1) * tile.height);
}

// The whole tiles of that grid which touch the area, row by row.
inline std::vector<Rect> tiles_over(Rect area, Size tile) {
  std::vector<Rect> tiles;
  const Rect all = snap(area, tile);
  for (int y = all.y; y < all.bottom(); y += tile.height) {
    for (int x = all.x; x < all.right(); x += tile.width) {
      tiles.push_back({x, y, tile.width, tile.height});
    }
  }
  return tiles;
}

// The parts of those tiles that lie inside `bounds`.
inline std::vector<Rect> tiles_over(Rect area, Size tile, Rect bounds) {
  std::vector<Rect> tiles = tiles_over(intersect(area, bounds), tile);
  for (Rect& part : tiles) {
    part = intersect(part, bounds);
  }
  return tiles;
}

}  // namespace bokeh
