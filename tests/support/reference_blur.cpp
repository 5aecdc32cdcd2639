#include "tests/support/reference_blur.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <random>

#include "core/convolve/reference.h"
#include "core/lens/highlight.h"
#include "core/lens/intense.h"

namespace bokeh::test {
namespace {

struct Sums {
  double cover = 0;
  double opacity = 0;
  double weight = 0;
  std::array<double, 3> colour{};

  void add(double tap, const Sums& pixel) {
    cover += tap * pixel.cover;
    opacity += tap * pixel.opacity;
    weight += tap * pixel.weight;
    for (std::size_t c = 0; c < colour.size(); ++c) {
      colour[c] += tap * pixel.colour[c];
    }
  }
};

struct Source {
  Sums planes;
  double intense_share = 0;
};

struct Kernels {
  ReferenceKernel ordinary;
  ReferenceKernel intense;
};

Kernels kernels_for(const Shape& shape, double radius) {
  const double radius_x = radius / shape.squeeze;
  const bool is_round = shape.aperture == Aperture::round;
  const ReferenceKernel ideal(draw_aperture(shape, radius_x, radius));
  if (!is_round || shape.kernel == KernelFamily::exact) {
    return {ideal, ideal};
  }
  const ReferenceKernel round(round_kernel(shape), radius_x, radius);
  return {round, shape.kernel == KernelFamily::classic ? round : ideal};
}

Source weigh_pixel(const float* pixel, int colours, const Highlights& highlights) {
  if (!std::all_of(pixel, pixel + colours + 1, [](float value) { return std::isfinite(value); })) {
    return {};
  }
  const double alpha = std::clamp<double>(pixel[colours], 0, 1);
  const double weight =
      alpha * highlight_weight(highlights, *std::max_element(pixel, pixel + colours));
  Source source{{1, alpha, weight, {}}, 0};
  double level = weight;
  for (int c = 0; c < colours; ++c) {
    source.planes.colour[c] = weight * pixel[c];
    level = std::max(level, std::abs(source.planes.colour[c]));
  }
  const double t = std::clamp(level / intense_level - 1, 0.0, 1.0);
  source.intense_share = t * t * (3 - 2 * t);
  return source;
}

class ReferenceBlur {
 public:
  ReferenceBlur(const Picture& input, const LensSettings& settings)
      : bounds_(input.area), colours_(input.colours), edges_(settings.edges) {
    for (std::size_t i = 0; i < input.pixels.size(); i += input.channels()) {
      sources_.push_back(weigh_pixel(&input.pixels[i], colours_, settings.highlights));
    }
    for (int c = 0; c < colours_; ++c) {
      radii_[c] = settings.radius * (colours_ == 1 ? 1 : fringe_scale(settings.fringe, c));
      if (!kernels_.contains(radii_[c])) {
        kernels_.emplace(radii_[c], kernels_for(settings.shape, radii_[c]));
      }
    }
  }

  void pixel(int x, int y, float* to) const {
    std::map<double, Sums> sums;
    for (const auto& [radius, kernels] : kernels_) {
      sums[radius] = gather(kernels, x, y);
    }
    const Sums& green = sums.at(radii_[colours_ / 2]);
    for (int c = 0; c < colours_; ++c) {
      const Sums& own = sums.at(radii_[c]);
      to[c] = green.opacity > 0
                  ? static_cast<float>(own.colour[c] / std::max(own.weight, green.opacity / 4))
                  : 0;
    }
    to[colours_] = static_cast<float>(std::clamp(green.opacity / green.cover, 0.0, 1.0));
  }

 private:
  Source source_at(int x, int y) const {
    x -= bounds_.x;
    y -= bounds_.y;
    if (edges_ == Edges::clamp) {
      x = std::clamp(x, 0, bounds_.width - 1);
      y = std::clamp(y, 0, bounds_.height - 1);
    } else if (edges_ == Edges::wrap) {
      x = (x % bounds_.width + bounds_.width) % bounds_.width;
      y = (y % bounds_.height + bounds_.height) % bounds_.height;
    } else if (x < 0 || y < 0 || x >= bounds_.width || y >= bounds_.height) {
      return {{edges_ == Edges::transparent ? 1.0 : 0.0, 0, 0, {}}, 0};
    }
    return sources_[static_cast<std::size_t>(y) * bounds_.width + x];
  }

  Sums gather(const Kernels& kernels, int x, int y) const {
    const Size reach = larger(kernels.ordinary.reach(), kernels.intense.reach());
    Sums sums;
    for (int v = -reach.height; v <= reach.height; ++v) {
      for (int u = -reach.width; u <= reach.width; ++u) {
        const Source source = source_at(x - u, y - v);
        sums.add(
            std::lerp(kernels.ordinary.at(u, v), kernels.intense.at(u, v), source.intense_share),
            source.planes);
      }
    }
    return sums;
  }

  Rect bounds_;
  int colours_;
  Edges edges_;
  std::vector<Source> sources_;
  std::array<double, 3> radii_{};
  std::map<double, Kernels> kernels_;
};

}  // namespace

Picture reference_blur(const Picture& input, const LensSettings& settings, Rect area) {
  const ReferenceBlur blur(input, settings);
  Picture output(area, input.colours);
  for (const Rect pixel : tiles_over(area, {1, 1})) {
    blur.pixel(pixel.x, pixel.y, output.at(pixel.x, pixel.y));
  }
  return output;
}

double error_against_reference(const Picture& input, const LensSettings& settings,
                               const Picture& output, int places) {
  const ReferenceBlur blur(input, settings);
  const Rect area = output.area;
  std::mt19937 random(places);
  double largest = 0;
  for (int i = 0; i < places; ++i) {
    const int x = i < 4 ? i % 2 * (area.width - 1) : static_cast<int>(random() % area.width);
    const int y = i < 4 ? i / 2 * (area.height - 1) : static_cast<int>(random() % area.height);
    Picture expected({area.x + x, area.y + y, 1, 1}, input.colours);
    blur.pixel(area.x + x, area.y + y, expected.pixels.data());
    largest = std::max(largest, largest_difference(expected, output.crop(expected.area)));
  }
  return largest;
}

}  // namespace bokeh::test
