// Real people, set before real backdrops. The matte's network has seen none of either.
#include <gtest/gtest.h>

#include <cmath>
#include <cstdio>

#include "tests/gegl/points.h"
#include "tests/system/commands.h"

namespace bokeh::test {
namespace {

constexpr Rect frame{0, 0, 900, 900};
constexpr int near_outline = 10;
constexpr double speck_levels = 24;

Picture softened(const Picture& picture, double deviation) {
  const std::string size = std::to_string(deviation);
  return apply("gegl:gaussian-blur", picture, {"std-dev-x=" + size, "std-dev-y=" + size});
}

Picture open_at(const std::string& name, int x, int y) {
  Picture picture = seen(load(shared_file(name).value_or(name)).get(), shift(frame, x, y));
  picture.area = frame;
  return picture;
}

// The matte is the subject's alpha.
Picture over(const Picture& subject, Picture backdrop) {
  for_each_pixel(frame, [&](int x, int y) {
    for (int c = 0; c < 3; ++c) {
      float& colour = backdrop.at(x, y)[c];
      colour = std::lerp(colour, subject.at(x, y)[c], subject.alpha(x, y));
    }
  });
  return backdrop;
}

struct Person {
  Picture photo;
  Picture matte;
  Picture subject;
  std::vector<bool> is_scored = std::vector<bool>(frame.count());

  Person(const std::string& name, int left, int top)
      : photo(open_at("people/" + name + ".jpg", left, top)), matte(frame, 1) {
    const Picture stored = open_at("people/" + name + "-matte.png", left, top);
    for_each_pixel(frame, [&](int x, int y) {
      matte.set(x, y, {static_cast<float>(to_srgb(stored.at(x, y)[0])), 1});
    });
    cut_out();
    mark_outline();
  }

  // Forte and Pitié's unmixing, in a wide and then a narrow window.
  void cut_out() {
    Picture far = subject = photo;
    const auto weigh = [&] {
      for_each_pixel(frame, [&](int x, int y) {
        subject.at(x, y)[3] = std::max(matte.at(x, y)[0], 1e-4F);
        far.at(x, y)[3] = std::max(1 - matte.at(x, y)[0], 1e-4F);
      });
    };
    for (const double deviation : {20, 2}) {
      weigh();
      subject = softened(subject, deviation);
      far = softened(far, deviation);
      for_each_pixel(frame, [&](int x, int y) {
        const float share = matte.at(x, y)[0];
        for (int c = 0; c < 3; ++c) {
          float& front = subject.at(x, y)[c];
          float& back = far.at(x, y)[c];
          const float error = (photo.at(x, y)[c] - std::lerp(back, front, share)) /
                              (share * share + (1 - share) * (1 - share));
          front = std::clamp(front + share * error, 0.F, 1.F);
          back = std::clamp(back + (1 - share) * error, 0.F, 1.F);
        }
      });
    }
    weigh();
  }

  void mark_outline() {
    const auto is_inside = [&](int x, int y) { return matte.at(x, y)[0] > 0.5F; };
    for_each_pixel(grow(frame, {-1, -1}), [&](int x, int y) {
      if (is_inside(x, y) != is_inside(x + 1, y) || is_inside(x, y) != is_inside(x, y + 1)) {
        for_each_pixel(intersect(grow({x, y, 1, 1}, {near_outline, near_outline}), frame),
                       [&](int i, int j) {
                         if (std::hypot(i - x, j - y) <= near_outline) {
                           is_scored[j * frame.width + i] = true;
                         }
                       });
      }
    });
  }

  // As a model draws it: without strands, a fifth of the size, 2 pixels off, and perhaps 3 pixels
  // too large. That far from an edge, the blur below leaves 16 % of its step.
  Picture coarse_map(bool is_too_large) const {
    constexpr int step = 5;
    const Picture soft = softened(matte, 3);
    Picture solid = flat_picture(frame, {0, 1});
    for_each_pixel(frame,
                   [&](int x, int y) { solid.at(x, y)[0] = soft.at(x, y)[0] > 0.5 ? 1 : 0; });
    const Picture around = is_too_large ? softened(solid, 3) : solid;
    Picture map = flat_picture({0, 0, frame.width / step, frame.height / step}, {0, 1});
    for_each_pixel(frame, [&](int x, int y) {
      map.at(x / step, y / step)[0] +=
          around.at(std::max(x - 2, 0), y)[0] > 0.16 ? 1.F / (step * step) : 0;
    });
    return map;
  }
};

// The means over the scenes: PSNR near the outline, and the share of the backdrop there that is
// off by many levels.
struct Score {
  double decibels = 0;
  double specks = 0;
  int scenes = 0;

  void add(const Person& person, const Picture& result, const Picture& right) {
    double squares = 0;
    double pixels = 0;
    double backdrop = 0;
    double wrong = 0;
    for_each_pixel(frame, [&](int x, int y) {
      if (!person.is_scored[y * frame.width + x]) {
        return;
      }
      double worst = 0;
      for (int c = 0; c < 3; ++c) {
        const double error = to_srgb(result.at(x, y)[c]) - to_srgb(right.at(x, y)[c]);
        squares += error * error / 3;
        worst = std::max(worst, std::abs(error));
      }
      ++pixels;
      if (person.matte.at(x, y)[0] < 0.05) {
        ++backdrop;
        wrong += 255 * worst > speck_levels ? 1 : 0;
      }
    });
    ++scenes;
    decibels += (-10 * std::log10(squares / pixels) - decibels) / scenes;
    specks += (wrong / backdrop - specks) / scenes;
  }

  void expect(const char* name, double least_decibels, double most_specks) const {
    std::printf("%s: %.2f dB, %.2f %% specks\n", name, decibels, 100 * specks);
    EXPECT_GT(decibels, least_decibels) << name;
    EXPECT_LT(specks, most_specks) << name;
  }
};

class RealHair : public testing::Test {
 protected:
  void SetUp() override {
    if (!shared_file("people") || !shared_file("estimates")) {
      GTEST_SKIP() << "there is no folder of test images beside the checkout";
    }
  }

  static Picture blurred(const Picture& photo, const Picture& map, const Properties& more) {
    return Graph("bokeh:depth-of-field", with({"radius=20", "highlight-gain=0"}, more))
        .input(photo)
        .map(map)
        .render();
  }
};

TEST_F(RealHair, IsFoundFromACoarseMapAndKeptWithItsTrueMatte) {
  Score unrefined;
  Score refined;
  Score matted;
  Score matted_and_refined;
  const std::array backdrops{"alley", "burgers", "dog", "gravestones", "sign", "sunflowers"};
  std::size_t scene = 0;
  for (const Person& person :
       {Person("curls", 100, 20), Person("grey", 620, 20), Person("wind", 100, 380)}) {
    for (int i = 0; i < 4; ++i, ++scene) {
      const Picture backdrop =
          open_at(std::string("estimates/") + backdrops[scene % backdrops.size()] + ".jpg",
                  scene < backdrops.size() ? 100 : 1050, 300);
      const Picture photo = over(person.subject, backdrop);
      const Picture right =
          over(person.subject, bokeh_blur(backdrop, {"radius=20", "highlight-gain=0"}));
      const Picture map = person.coarse_map(i % 2 == 1);
      unrefined.add(person, blurred(photo, map, {}), right);
      refined.add(person, blurred(photo, map, {"refine-edges=true"}), right);
      matted.add(person, blurred(photo, person.matte, {}), right);
      matted_and_refined.add(person, blurred(photo, person.matte, {"refine-edges=true"}), right);
    }
  }
  unrefined.expect("A coarse map", 26.5, 0.064);
  refined.expect("Refined", 30.5, 0.032);
  matted.expect("The true matte", 34.8, 0.014);
  matted_and_refined.expect("The true matte, refined", 33.6, 0.02);
}

}  // namespace
}  // namespace bokeh::test
