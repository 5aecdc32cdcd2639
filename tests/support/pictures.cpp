#include "tests/support/pictures.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <stdexcept>

namespace bokeh::test {
namespace {

template <class Visit>
void for_each_pair(const Picture& a, const Picture& b, const Visit& visit) {
  if (a.area.width != b.area.width || a.pixels.size() != b.pixels.size()) {
    throw std::invalid_argument("the pictures differ in size or in channels");
  }
  for (std::size_t i = 0; i < a.pixels.size(); i += a.channels()) {
    const double alpha_a = a.pixels[i + a.colours];
    const double alpha_b = b.pixels[i + a.colours];
    for (int c = 0; c < a.colours; ++c) {
      visit(a.pixels[i + c] * alpha_a, b.pixels[i + c] * alpha_b, true);
    }
    visit(alpha_a, alpha_b, false);
  }
}

void check_inside(Rect area, Rect part) {
  if (!contains(area, part)) {
    throw std::out_of_range("a rectangle lies outside the picture");
  }
}

}  // namespace

void Picture::fill(Rect part, std::initializer_list<float> pixel) {
  part = intersect(part, area);
  for (int y = part.y; y < part.bottom(); ++y) {
    for (int x = part.x; x < part.right(); ++x) {
      std::copy_n(pixel.begin(), channels(), at(x, y));
    }
  }
}

void Picture::read(Rect part, float* to) const {
  check_inside(area, part);
  for (int y = part.y; y < part.bottom(); ++y) {
    to = std::copy_n(at(part.x, y), part.width * channels(), to);
  }
}

void Picture::write(Rect part, const float* from) {
  check_inside(area, part);
  const std::ptrdiff_t row = std::ptrdiff_t{part.width} * channels();
  for (int y = part.y; y < part.bottom(); ++y, from += row) {
    std::copy_n(from, row, at(part.x, y));
  }
}

Picture Picture::crop(Rect part) const {
  Picture cropped(part, colours);
  read(part, cropped.pixels.data());
  return cropped;
}

Picture flat_picture(Rect area, std::initializer_list<float> pixel) {
  Picture picture(area, static_cast<int>(pixel.size()) - 1);
  picture.fill(area, pixel);
  return picture;
}

Picture noise_picture(Rect area, int colours, unsigned seed) {
  Picture picture(area, colours);
  std::mt19937 random(seed);
  std::uniform_real_distribution<float> even(0, 1);
  for (std::size_t i = 0; i < picture.pixels.size(); ++i) {
    picture.pixels[i] = static_cast<int>(i % picture.channels()) == colours ? 1 : even(random);
  }
  return picture;
}

Picture lamps_picture(Rect area, unsigned seed) {
  Picture picture = flat_picture(area, {0.02F, 0.03F, 0.06F, 1});
  std::minstd_rand random(seed);
  const auto even = [&] { return std::uniform_real_distribution<float>(0, 1)(random); };
  const auto somewhere = [&](int width, int height) {
    const int x = area.x + static_cast<int>(random() % area.width) - width / 2;
    return Rect{x, area.y + static_cast<int>(random() % area.height) - height / 2, width, height};
  };
  const int count = 4 + static_cast<int>(area.count() / 8000);
  for (int i = 0; i < count; ++i) {
    const int width = static_cast<int>(4 * std::exp2(6 * even()));
    const int height = static_cast<int>(4 * std::exp2(6 * even()));
    const float level = 0.7F * std::exp2(-5 * even());
    picture.fill(somewhere(width, height), {level * even(), level * even(), level * even(), 1});
  }
  for (std::size_t i = 0; i < picture.pixels.size(); i += 4) {
    const float grain = 0.9F + 0.2F * even();
    std::transform(&picture.pixels[i], &picture.pixels[i + 3], &picture.pixels[i],
                   [grain](float value) { return grain * value; });
  }
  for (int i = 0; i < count; ++i) {
    const int size = 1 + i % 5;
    picture.fill(somewhere(size, size), {1, 0.4F + 0.6F * even(), even(), 1});
  }
  return picture;
}

Picture halved(const Picture& picture) {
  Picture half({0, 0, picture.area.width / 2, picture.area.height / 2}, picture.colours);
  for (const Rect pixel : tiles_over(picture.area, {1, 1})) {
    for (int c = 0; c < picture.channels(); ++c) {
      half.at(pixel.x / 2, pixel.y / 2)[c] += picture.at(pixel.x, pixel.y)[c] / 4;
    }
  }
  return half;
}

bool all_finite(const Picture& picture) {
  return std::all_of(picture.pixels.begin(), picture.pixels.end(),
                     [](float value) { return std::isfinite(value); });
}

double largest_difference(const Picture& a, const Picture& b) {
  double largest = 0;
  for_each_pair(a, b, [&](double first, double second, bool /*is_colour*/) {
    const double difference = std::abs(first - second);
    largest = std::isnan(difference) ? std::numeric_limits<double>::infinity()
                                     : std::max(largest, difference);
  });
  return largest;
}

double difference_over(Rect area, const Picture& a, const Picture& b) {
  return largest_difference(a.crop(area), b.crop(area));
}

double largest_difference_in_levels(const Picture& a, const Picture& b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.pixels.size(); ++i) {
    largest = std::max(largest, 255 * std::abs(to_srgb(a.pixels[i]) - to_srgb(b.pixels[i])));
  }
  return all_finite(a) && all_finite(b) ? largest : INFINITY;
}

double srgb_psnr(const Picture& a, const Picture& b) {
  double squares = 0;
  for_each_pair(a, b, [&](double first, double second, bool is_colour) {
    squares += is_colour ? std::pow(to_srgb(first) - to_srgb(second), 2) : 0;
  });
  return -10 * std::log10(squares / static_cast<double>(a.area.count() * a.colours));
}

double from_srgb(double encoded) {
  return encoded < 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

double to_srgb(double linear) {
  linear = std::clamp(linear, 0.0, 1.0);
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

}  // namespace bokeh::test
