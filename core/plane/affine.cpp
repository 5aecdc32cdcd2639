#include "core/plane/affine.h"

#include <algorithm>
#include <cmath>

namespace bokeh {

Affine Affine::after(const Affine& other) const {
  const Place origin = (*this)({other.x0, other.y0});
  return {xx * other.xx + xy * other.yx, xx * other.xy + xy * other.yy, origin.x,
          yx * other.xx + yy * other.yx, yx * other.xy + yy * other.yy, origin.y};
}

Affine Affine::inverse() const {
  const double scale = 1 / (xx * yy - xy * yx);
  const Affine linear{scale * yy, -scale * xy, 0, -scale * yx, scale * xx, 0};
  return linear.after({1, 0, -x0, 0, 1, -y0});
}

double farthest_apart(const Affine& a, const Affine& b) {
  double farthest = 0;
  for (const Place corner : {Place{0, 0}, Place{1, 0}, Place{0, 1}, Place{1, 1}}) {
    farthest = std::max(farthest, std::hypot(a(corner).x - b(corner).x, a(corner).y - b(corner).y));
  }
  return farthest;
}

Plane warped(const Plane& source, const Affine& source_of, Size size) {
  const Rect frame{0, 0, size.width, size.height};
  return warped(source, source_of, frame, frame);
}

Plane warped(const Plane& source, const Affine& source_of, Rect frame, Rect area) {
  const int width = source.area().width;
  const int height = source.area().height;
  const Affine samples = Affine{1.0 * width, 0, -0.5, 0, 1.0 * height, -0.5}.after(source_of).after(
      {1.0 / frame.width, 0, (0.5 - frame.x) / frame.width, 0, 1.0 / frame.height,
       (0.5 - frame.y) / frame.height});
  Plane result = Plane::dense(area);
  for (int j = area.y; j < area.bottom(); ++j) {
    float* out = result.row(j);
    for (int i = area.x; i < area.right(); ++i) {
      const Place at = samples({1.0 * i, 1.0 * j});
      const double x = std::min(std::max(at.x, 0.0), width - 1.0);
      const double y = std::min(std::max(at.y, 0.0), height - 1.0);
      const auto left = static_cast<int>(x);
      const auto top = static_cast<int>(y);
      const auto along = [right = left + 1 < width ? 1 : 0,
                          share = static_cast<float>(x - left)](const float* first) {
        return *first + share * (first[right] - *first);
      };
      const float upper = along(source.at(left, top));
      const float lower = along(source.at(left, std::min(top + 1, height - 1)));
      *out++ = upper + static_cast<float>(y - top) * (lower - upper);
    }
  }
  return result;
}

}  // namespace bokeh
