#include "tests/depth/heads.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace bokeh::test {
namespace {

// The head lies across the corner of four blocks.
constexpr Rect frame{0, 0, 440, 400};
constexpr double centre_x = 220.3;
constexpr double centre_y = 210.6;
constexpr double skull = 100;

double from_skull(double x, double y) {
  return std::hypot(x - centre_x, y - centre_y) - skull;
}

// Lays a curved strand, less than a pixel thick, over a matte.
void add_strand(std::mt19937& random, Picture& matte) {
  std::uniform_real_distribution<double> even(0, 1);
  const double root = 2 * std::numbers::pi * even(random);
  const double length = 8 + 22 * even(random);
  const double curl = 0.06 * (even(random) - 0.5);
  const double thickness = 0.4 + 0.5 * even(random);
  double heading = root + even(random) - 0.5;
  double x = centre_x + (skull - 2) * std::cos(root);
  double y = centre_y + (skull - 2) * std::sin(root);
  constexpr double stride = 0.25;
  for (int step = 0; step * stride < length; ++step) {
    const auto left = static_cast<int>(x);
    const auto top = static_cast<int>(y);
    for_each_pixel({left, top, 2, 2}, [&](int i, int j) {
      const double share = (1 - std::abs(x - i)) * (1 - std::abs(y - j)) * stride * thickness;
      float& cover = matte.at(i, j)[0];
      cover += static_cast<float>(share) * (1 - cover);
    });
    heading += curl * stride;
    x += stride * std::cos(heading);
    y += stride * std::sin(heading);
  }
}

// Small cards of all colours, several deep.
Picture busy_picture(std::mt19937& random) {
  Picture picture = flat_picture(frame, {0.3F, 0.3F, 0.3F, 1});
  const auto level = [&] { return std::uniform_real_distribution<float>(0.05F, 0.7F)(random); };
  const auto up_to = [&](int most) { return static_cast<int>(random() % most); };
  for (int i = 0; i < 6000; ++i) {
    picture.fill({up_to(frame.width), up_to(frame.height), 2 + up_to(14), 2 + up_to(14)},
                 {level(), level(), level(), 1});
  }
  return picture;
}

Head head_of(unsigned seed, int strands, int plain_width) {
  Head head{map_of(frame,
                   [](int x, int y) {
                     return static_cast<float>(std::clamp(0.5 - from_skull(x, y), 0.0, 1.0));
                   }),
            Picture(frame, 3), Picture(frame, 3)};
  std::mt19937 random(seed);
  for (int i = 0; i < strands; ++i) {
    add_strand(random, head.matte);
  }
  const Picture busy = busy_picture(random);
  for_each_pixel(frame, [&](int x, int y) {
    const auto sheen = static_cast<float>(1 + 0.3 * std::sin(x / 9.0) * std::cos(y / 13.0));
    head.subject.set(x, y, {0.05F * sheen, 0.025F * sheen, 0.012F * sheen, 1});
    const auto low = static_cast<float>(y) / frame.height;
    const float* const card = busy.at(x, y);
    if (x < plain_width) {
      head.backdrop.set(x, y, {0.4F + 0.2F * low, 0.55F + 0.1F * low, 0.8F, 1});
    } else {
      head.backdrop.set(x, y, {card[0], card[1], card[2], 1});
    }
  });
  return head;
}

}  // namespace

Head Head::with_hair(unsigned seed) {
  return head_of(seed, 500, frame.width / 2);
}

Head Head::bald(unsigned seed) {
  return head_of(seed, 0, 0);
}

Picture Head::over(const Picture& behind) const {
  Picture picture = behind;
  for_each_pixel(frame, [&](int x, int y) {
    for (int c = 0; c < 3; ++c) {
      picture.at(x, y)[c] = std::lerp(behind.at(x, y)[c], subject.at(x, y)[c], matte.at(x, y)[0]);
    }
  });
  return picture;
}

Picture Head::right_result(double radius) const {
  return over(bokeh_blur(backdrop, {radius_of(radius), "highlight-gain=0"}));
}

Picture Head::coarse_map() const {
  const Picture soft = smoothed(matte, 4);
  return smoothed(map_of(frame, [&](int x, int y) { return soft.at(x, y)[0] > 0.5F ? 1.F : 0.F; }),
                  3);
}

double Head::psnr_near_outline(const Picture& a, const Picture& b) const {
  double squares = 0;
  double count = 0;
  for_each_pixel(matte.area, [&](int x, int y) {
    for (int c = 0; c < 3 && std::abs(from_skull(x, y) - 10) < 20; ++c) {
      squares += std::pow(to_srgb(a.at(x, y)[c]) - to_srgb(b.at(x, y)[c]), 2);
      ++count;
    }
  });
  return -10 * std::log10(squares / count);
}

Picture smoothed(const Picture& picture, double deviation) {
  const std::string size = std::to_string(deviation);
  return apply("gegl:gaussian-blur", picture,
               {"std-dev-x=" + size, "std-dev-y=" + size, "filter=fir"});
}

}  // namespace bokeh::test
