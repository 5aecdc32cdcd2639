#include "core/lens/intense.h"

#include <algorithm>
#include <cmath>

#include "core/lens/weigh.h"
#include "core/plane/survey.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/lens/intense.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {

// Only the planes that are dense in `intense` are moved.
void move_intense(const Planes& planes, const Planes& intense, Rect rows) {
  std::vector<std::size_t> distinct;
  for (std::size_t i = 0; i < planes.size(); ++i) {
    if (!intense[i].is_uniform() && first_alike(intense, i) == i) {
      distinct.push_back(i);
    }
  }
  std::vector<std::size_t> lights;
  for (std::size_t i = weight_plane; i < planes.size(); ++i) {
    if (!intense[i].is_uniform()) {
      lights.push_back(i);
    }
  }
  const Vec one = hn::Set(floats, 1);
  for (int y = rows.y; y < rows.bottom(); ++y) {
    for (int x = rows.x; x < rows.right(); x += lanes) {
      Vec level = hn::Zero(floats);
      for (const std::size_t i : lights) {
        level = hn::Max(level, hn::Abs(hn::Load(floats, planes[i].at(x, y))));
      }
      if (hn::AllFalse(floats, hn::Gt(level, hn::Set(floats, intense_level)))) {
        continue;
      }
      const Vec t = hn::Clamp(hn::MulSub(level, hn::Set(floats, 1 / intense_level), one),
                              hn::Zero(floats), one);
      const Vec share = hn::Min(
          one, hn::Mul(hn::Mul(t, t), hn::NegMulAdd(hn::Set(floats, 2), t, hn::Set(floats, 3))));
      for (const std::size_t i : distinct) {
        const Vec whole = hn::Load(floats, planes[i].at(x, y));
        hn::Store(hn::Mul(whole, share), floats, intense[i].at(x, y));
        hn::Store(hn::Mul(whole, hn::Sub(one, share)), floats, planes[i].at(x, y));
      }
    }
  }
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(move_intense);

bool has_only_points(const Planes& planes, Rect rows) {
  const auto are_intense = [](float a, float b) {
    return std::min(std::abs(a), std::abs(b)) > intense_level;
  };
  for (const Plane& plane : std::span(planes).subspan(colour_plane)) {
    for (int y = rows.y; y < rows.bottom(); ++y) {
      const std::span row(plane.at(rows.x, y), rows.width);
      if (std::ranges::adjacent_find(row, are_intense) != row.end()) {
        return false;
      }
    }
  }
  return true;
}

Planes take_intense(Planes& planes, Rect rows, std::size_t first) {
  const Planes moved = map_planes(std::span(planes).subspan(first), as_dense);
  std::ranges::copy(moved, &planes[first]);
  Planes intense(first);
  for (const Plane& plane :
       map_planes(moved, [rows](const Plane&) { return Plane::filled(rows, 0); })) {
    intense.push_back(plane);
  }
  HWY_DYNAMIC_DISPATCH(move_intense)(planes, intense, rows);
  Rect lit;
  for (const Plane& plane :
       std::span(intense).subspan(std::max<std::size_t>(first, weight_plane))) {
    lit = enclose(lit, lit_part(plane, rows));
  }
  return lit.empty() ? Planes() : sum_each({&intense, 1}, intense.size(), lit);
}

}  // namespace bokeh
#endif
