#include "core/depth/main_outline.h"

#include <cmath>

#include "core/depth/cells.h"
#include "core/plane/arithmetic.h"

namespace bokeh::depth {
namespace {

// A pixel is stray if this share of the mixed ones around it lie on the main outline.
constexpr float majority = 0.6F;
constexpr float sharp_radius = 1;

// The radii on the two sides of the highest outline around. The colours in a window are mostly
// those.
struct MainSides {
  float weight = 0;
  float far = 0;
  float near = 0;

  bool empty() const { return weight == 0; }
  void operator+=(const MainSides& other) {
    weight += other.weight;
    far += other.far;
    near += other.near;
  }
};

Cells<MainSides> main_sides_in(std::span<const OutlinePixel> pixels, Rect area, int window) {
  Cells<MainSides> cells(area);
  for (const OutlinePixel& pixel : pixels) {
    const float weight = (pixel.near - pixel.far) * (pixel.near - pixel.far);
    cells.of_pixel(pixel.x, pixel.y) += {weight, weight * pixel.far, weight * pixel.near};
  }
  cells.widen(window);
  return cells;
}

// How far a pixel lies on that outline, and not on a lesser one beside it.
float agreement(const Cells<MainSides>& main, const OutlinePixel& pixel) {
  const auto at = [&](auto member) { return main.at(pixel.x, pixel.y, member); };
  const float weight = at(&MainSides::weight);
  const float apart = std::abs(at(&MainSides::far) - weight * pixel.far) +
                      std::abs(at(&MainSides::near) - weight * pixel.near);
  const float jump = weight * (pixel.near - pixel.far);
  return jump > 0 ? ramp(apart / jump, 2 * third_surface, third_surface) : 0;
}

// Among sharp pixels, one that is only a little blurred is a pinhole already.
bool is_pinhole(const Cells<MainSides>& main, const OutlinePixel& pixel) {
  const float weight = main.at(pixel.x, pixel.y, &MainSides::weight);
  return std::abs(main.at(pixel.x, pixel.y, &MainSides::near)) < sharp_radius * weight &&
         pixel.near < -sharp_radius;
}

}  // namespace

std::vector<float> join_main_outline(std::span<OutlinePixel> pixels, const OutlineIndex& index,
                                     Rect area, int window) {
  const Cells<MainSides> main = main_sides_in(pixels, area, window);
  const auto is_mixed = [&](std::size_t i) { return pixels[i].kind == OutlinePixel::Kind::mixed; };
  std::vector<float> joined(pixels.size());
  std::vector<bool> is_typical(pixels.size());
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    joined[i] = is_mixed(i) ? agreement(main, pixels[i]) : 0;
    is_typical[i] = joined[i] == 1 && !is_pinhole(main, pixels[i]);
  }

  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (!is_mixed(i) || is_typical[i] || pixels[i].is_in_band) {
      continue;
    }
    MainSides around;
    float count = 0;
    index.around(pixels[i], [&](int j) {
      count += is_mixed(j) ? 1 : 0;
      around += is_typical[j] ? MainSides{1, pixels[j].far, pixels[j].near} : MainSides{};
    });
    if (around.weight > majority * count) {
      OutlinePixel& pixel = pixels[i];
      const float radius = std::lerp(pixel.far, pixel.near, pixel.matte);
      pixel.far = around.far / around.weight;
      pixel.near = around.near / around.weight;
      pixel.matte = ramp(radius, pixel.far, pixel.near);
      joined[i] = 1;
    }
  }
  return joined;
}

}  // namespace bokeh::depth
