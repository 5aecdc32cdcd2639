// What each kernel and aperture makes of one lit pixel, through the real bokeh:blur.
#include <gtest/gtest.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <string>

#include "core/kernel/published.h"
#include "tests/kernel/measure.h"
#include "tests/support/graph.h"

namespace bokeh::test {
namespace {

// Places are in radii from the lit pixel.
class PointImage {
 public:
  PointImage(double radius, Properties properties, double extent = 1.8)
      : radius_(radius), reach_(static_cast<int>(extent * radius)) {
    Picture point = flat_picture({-reach_, -reach_, 2 * reach_ + 1, 2 * reach_ + 1}, {0, 1});
    point.set(0, 0, {1, 1});
    properties.insert(properties.end(),
                      {"radius=" + std::to_string(radius), "highlight-gain=0", "edges=clamp"});
    picture_ = apply("bokeh:blur", point, properties);
  }

  double at(double x, double y) const {
    return *picture_.at(static_cast<int>(std::lround(x * radius_)),
                        static_cast<int>(std::lround(y * radius_)));
  }

  // To the right, between pixels too.
  Radial along_axis() const {
    return [this](double r) {
      const auto x = static_cast<int>(r * radius_);
      return std::lerp<double>(*picture_.at(x, 0), *picture_.at(x + 1, 0), r * radius_ - x);
    };
  }

  // Calls visit(x, y, value).
  template <class Visit>
  void for_each_pixel(const Visit& visit) const {
    for (int y = -reach_; y <= reach_; ++y) {
      for (int x = -reach_; x <= reach_; ++x) {
        visit(x / radius_, y / radius_, *picture_.at(x, y));
      }
    }
  }

  double largest_distance(double level, double from, double to = 9) const {
    double result = 0;
    for_each_pixel([&](double x, double y, double value) {
      const double r = std::hypot(x, y);
      result = std::max(result, r >= from && r <= to ? std::abs(value - level) : 0);
    });
    return result;
  }

  double peak() const { return largest_distance(0, 0); }

  // Of what is above half the peak, with a shape: intersection over union.
  double overlap(const std::function<bool(double x, double y)>& inside) const {
    const double half = peak() / 2;
    double both = 0;
    double either = 0;
    for_each_pixel([&](double x, double y, double value) {
      both += value > half && inside(x, y) ? 1 : 0;
      either += value > half || inside(x, y) ? 1 : 0;
    });
    return both / either;
  }

 private:
  double radius_;
  int reach_;
  Picture picture_;
};

std::string components(int count) {
  return "components=" + std::to_string(count);
}

TEST(PointImage, AClassicDiscIsTheArticlesFormulaWithItsRipple) {
  const std::array ripples = {0.2326, 0.0773, 0.0274, 0.0109, 0.0041, 0.0020};
  for (int count = 1; count <= max_published_components; ++count) {
    SCOPED_TRACE(count);
    const Radial formula = [&](double r) { return evaluate(published_disc(count), r); };
    const double half_height = last_at(formula, 0.5, 1.2);
    const PointImage image(100, {"kernel=classic", components(count)}, 1.3);
    const double level = mean(image.along_axis(), 0, 0.8) / mean(formula, 0, 0.8 * half_height);
    double error = 0;
    image.for_each_pixel([&](double x, double y, double value) {
      // Away from the edge, where a pixel's mean differs from its middle, and the square's end.
      const double r = std::hypot(x, y) * half_height;
      if (r < 0.98 || (r > 1.22 && std::max(std::abs(x), std::abs(y)) * half_height < 1.05)) {
        error = std::max(error, std::abs(value / level - formula(r)));
      }
    });
    // A reduced grid is good to 4e-4, and rings a little where the square cuts the ripple off.
    EXPECT_LT(error, 4e-4 + 0.05 * ripples[count - 1]);
    EXPECT_NEAR(image.largest_distance(level, 0, 0.9) / level / ripples[count - 1], 1, 0.1);
    EXPECT_NEAR(last_at(image.along_axis(), level / 2, 1.2), 1, 0.002);
  }
}

TEST(PointImage, TheCleanDiscHasNoGhostAndACrispEdge) {
  const struct {
    int count;
    double clean_from, edge;
  } limits[] = {{3, 1.27, 0.22}, {5, 1.16, 0.12}, {8, 1.12, 0.08}, {12, 1.09, 0.06}};
  for (const auto& [count, clean_from, edge] : limits) {
    for (const double radius : {100, 173, 300}) {
      SCOPED_TRACE(testing::Message() << count << " components, radius " << radius);
      const PointImage image(radius, {components(count)}, 1.5);
      const Radial curve = image.along_axis();
      const double level = mean(curve, 0, 0.7);
      EXPECT_LE(image.largest_distance(0, clean_from) / level, 5e-4);
      EXPECT_LE(last_at(curve, 0.1 * level, 1.4) - last_at(curve, 0.9 * level, 1.4), edge);
    }
  }
}

TEST(PointImage, TheCleanDiscIsFlatAndAtHalfHeightAtTheRadius) {
  for (int count = 1; count <= max_components; ++count) {
    SCOPED_TRACE(count);
    const PointImage image(100, {components(count)});
    const double level = mean(image.along_axis(), 0, 0.7);
    EXPECT_NEAR(last_at(image.along_axis(), level / 2, 1.7), 1, count < 3 ? 0.05 : 0.01);
    if (count >= 3) {
      EXPECT_LE(image.largest_distance(level, 0, 0.87) / level, 0.04);
    }
  }
}

TEST(PointImage, EightComponentsMatchADrawnProfile) {
  for (const std::string text : {"0:0.4 0.8:0.6 1:1", "0:1 1:0", "0:1 0.3:0.2 0.6:1 1:0.1",
                                 "0:0 0.4:0 0.6:1 1:1", "0:1 0.5:1 0.6:0.3 1:0.3",
                                 "0:0.2 0.4:1 0.6:0.5", "0:1 1:0.5 1.4:0.8", "0:1 0.2:0.3 1:0.3"}) {
    SCOPED_TRACE(text);
    const Profile profile = parse_profile(text);
    const double end = profile.back().r;
    const PointImage image(100, {components(8), "profile=" + text});
    const Radial curve = image.along_axis();
    const Radial wanted = [&](double r) { return profile_at(profile, r); };
    const double inside = 0.95 * end;
    const double scale = mean(curve, 0, inside) / mean(wanted, 0, inside);
    const Radial squared_error = [&](double r) {
      return std::pow(curve(r) / scale - wanted(r), 2);
    };
    EXPECT_LE(std::sqrt(mean(squared_error, 0, inside)), 0.04);
    EXPECT_LE(image.largest_distance(0, 1.12 * end) / scale, 1.5e-3);
  }
}

TEST(PointImage, AHoleIsDarkAndARimIsBright) {
  for (const int count : {3, 5, 8, 12}) {
    SCOPED_TRACE(count);
    const PointImage ring(100, {components(count), "hole=0.5"});
    EXPECT_LT(ring.largest_distance(0, 0, 0.3) / ring.at(0.75, 0), 0.08);
    EXPECT_LT(ring.at(0.45, 0) / ring.at(0.75, 0), 0.5);
    EXPECT_GT(ring.at(0.55, 0) / ring.at(0.75, 0), 0.5);
    const PointImage bubble(100, {components(count), "rim=1"});
    EXPECT_GE(bubble.at(0.9, 0) / bubble.at(0, 0), 1.5);
    const PointImage dome(100, {components(count), "rim=-1"});
    EXPECT_NEAR(dome.at(0.5, 0) / dome.at(0, 0), 0.75, 0.03);
  }
}

TEST(PointImage, ShapesCombineWithEachOtherAndWithSqueeze) {
  const Properties shape = {components(8), "hole=0.4", "rim=0.7", "softness=0.2", "squeeze=2"};
  Properties exact = shape;
  exact.emplace_back("kernel=exact");
  const PointImage image(100, shape, 1.4);
  const PointImage ideal(100, exact, 1.4);
  double error = 0;
  image.for_each_pixel([&](double x, double y, double value) {
    error = std::max(error, std::abs(value - ideal.at(x, y)));
  });
  EXPECT_LT(error / ideal.peak(), 0.08);
  EXPECT_NEAR(image.at(0.4, 0) / image.at(0, 0.8), 1, 0.01);
}

TEST(PointImage, BladesOverlapTheIdealPolygon) {
  for (const auto& [blades, rotation] : {std::pair{3, 0}, {5, 20}, {6, 0}, {7, -45}, {16, 180}}) {
    const PointImage image(60, {"aperture=blades", "blades=" + std::to_string(blades),
                                "rotation=" + std::to_string(rotation)});
    EXPECT_GE(image.overlap(inside_polygon(blades, rotation)), 0.985) << blades;
  }
}

TEST(PointImage, AnLShapedFileGivesAnUprightL) {
  const std::string path = testing::TempDir() + "bokeh-point-image-l.ppm";
  {
    std::ofstream file(path, std::ios::binary);
    file << "P6\n3 3\n255\n";
    for (const int level : {255, 0, 0, 255, 0, 0, 255, 255, 255}) {
      file << std::string(3, static_cast<char>(level));
    }
  }
  const PointImage image(61.5, {"aperture=file", "aperture-file=" + path});
  std::filesystem::remove(path);
  EXPECT_GE(image.overlap([](double x, double y) {
    return std::abs(x) < 1 && std::abs(y) < 1 && (x < -1.0 / 3 || y > 1.0 / 3);
  }),
            0.985);
}

}  // namespace
}  // namespace bokeh::test
