#include "core/depth/photo.h"

#include <bit>
#include <cmath>
#include <limits>

#include "core/lens/edges.h"
#include "core/plane/pull_push.h"
#include "core/plane/scratch.h"

namespace bokeh::depth {

Photo::Photo(Rect area, int colours)
    : area_(area), colours_(colours), pixels_(scratch<float>(area.count() * (colours + 1))) {
  std::fill_n(pixels_.get(), area.count() * (colours + 1), 0.F);
}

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
  const std::size_t channels = colours_ + 1;
  const std::size_t count = area_.count() * channels;
  const float* const values = pixels_.get();
  unsigned gaps = 0;
  for (std::size_t i = 0; i < count; ++i) {
    gaps += std::abs(values[i]) <= std::numeric_limits<float>::max() ? 0 : 1;
  }
  unsigned transparent = 0;
  for (std::size_t i = colours_; i < count; i += channels) {
    transparent += values[i] <= 0 ? 1 : 0;
  }
  is_finite_ = gaps == 0;
  has_transparent_pixels_ = transparent > 0;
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
  const auto top = static_cast<int>(std::bit_width<unsigned>(std::max(area_.width, area_.height)));
  const Planes guess = map_planes(push(levels_of(known, 0, top), 0, top, area_), as_dense);
  for (int y = area_.y; y < area_.bottom(); ++y) {
    for (int x = area_.x; x < area_.right(); ++x) {
      const auto value = [&](int i) { return *guess[i].at(x, y); };
      if (value(0) > 0 && is_gap(x, y)) {
        set(x, y, Colour{value(1), value(2), value(3), value(4)} / value(0));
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

Reader Photo::reader() const {
  return [*this](Rect part, float* to) {
    for (int y = part.y; y < part.bottom(); ++y) {
      to = std::copy_n(pixel_at(part.x, y), part.width * (colours_ + 1), to);
    }
  };
}

}  // namespace bokeh::depth
