#include "core/depth/scene/photo.h"

#include <cmath>
#include <limits>

#include "core/lens/edges.h"
#include "core/plane/pull_push.h"
#include "core/plane/scratch.h"

namespace bokeh::depth {

Photo Photo::read(const Reader& read, const Image& image, Edges edges, Rect area) {
  Photo photo;
  photo.area_ = area;
  photo.colours_ = image.colours;
  photo.pixels_ = scratch<float>(area.count() * image.channels());
  read_extended(read, image, edges, area, photo.pixels_.get());
  photo.survey();
  if (!photo.is_finite_) {
    photo.fill_gaps();
    photo.survey();
  }
  return photo;
}

// Counting, unlike stopping at the first, runs in vectors.
void Photo::survey() {
  const std::size_t count = area_.count() * (colours_ + 1);
  const float* const values = pixels_.get();
  unsigned gaps = 0;
  for (std::size_t i = 0; i < count; ++i) {
    gaps += std::abs(values[i]) <= std::numeric_limits<float>::max() ? 0 : 1;
  }
  is_finite_ = gaps == 0;
}

void Photo::fill_gaps() {
  const auto is_gap = [this](int x, int y) {
    const float* const pixel = pixel_at(x, y);
    return !std::all_of(pixel, pixel + colours_ + 1, [](float v) { return std::isfinite(v); });
  };
  // The first plane says what is known, and the other four are a Colour.
  Planes known;
  for (int i = 0; i < 5; ++i) {
    known.push_back(Plane::filled(area_, 0));
  }
  for (int y = area_.y; y < area_.bottom(); ++y) {
    for (int x = area_.x; x < area_.right(); ++x) {
      for (int i = 0; i < 5 && !is_gap(x, y); ++i) {
        *known[i].at(x, y) = i == 0 ? 1 : at(x, y)[i - 1];
      }
    }
  }
  known = with_gaps_filled(known);
  for (int y = area_.y; y < area_.bottom() && !known[0].is_zero(); ++y) {
    for (int x = area_.x; x < area_.right(); ++x) {
      const auto value = [&](int i) { return *known[i].at(x, y); };
      if (is_gap(x, y)) {
        set(x, y, Colour{value(1), value(2), value(3), value(4)});
      }
    }
  }
}

void Photo::set(int x, int y, Colour colour) const {
  float* const pixel = pixel_at(x, y);
  const float scale = colour[3] > std::numeric_limits<float>::epsilon() ? 1 / colour[3] : 0;
  for (int c = 0; c < colours_; ++c) {
    pixel[c] = colour[c] * scale;
  }
  pixel[colours_] = colour[3];
}

Planes Photo::planes(Rect part, int level) const {
  const Rect samples = at_level(part, level);
  const auto per_pixel = 1 / static_cast<float>(1 << 2 * level);
  Planes planes{Plane::dense(samples), Plane::dense(samples), Plane::dense(samples)};
  std::vector<Colour> sums;
  for (int j = samples.y; j < samples.bottom(); ++j) {
    sums.assign(samples.width, Colour{});
    for (int y = j << level; y < (j + 1) << level; ++y) {
      for (int x = 0; x < part.width; ++x) {
        sums[x >> level] += at(part.x + x, y);
      }
    }
    for (int c = 0; c < 3; ++c) {
      std::ranges::transform(sums, planes[c].row(j),
                             [c, per_pixel](Colour sum) { return per_pixel * sum[c]; });
    }
  }
  return planes;
}

}  // namespace bokeh::depth
