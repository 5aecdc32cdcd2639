#include "sources/stored/fingerprint.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace bokeh {
namespace {

constexpr int side = 32;
constexpr int rows_per_sample = 8;
// Detail counts for half at this contrast, so that neither noise nor a few strong edges decide.
constexpr double half_contrast = 0.02;
// With less than this in all, as from three clear samples, a picture is plain.
constexpr double least_detail = 2;
// Eight unrelated photos reached a third of this. A picture that is half painted over has more.
constexpr double least_likeness = 0.3;
// A nearly symmetric picture is taken to be as it was, unless a turn fits better by this much.
constexpr double turn_margin = 0.1;

// How far each inner sample lies off the lines between its neighbours. A horizon or a wall, which
// many pictures have in the same place, gives nothing.
std::vector<double> detail_of(const Plane& fingerprint) {
  const auto bend = [&](int x, int y) {
    return *fingerprint.at(x, y) - (*fingerprint.at(x - 1, y) + *fingerprint.at(x + 1, y)) / 2.0;
  };
  std::vector<double> detail;
  for (int y = 1; y + 1 < fingerprint.area().height; ++y) {
    for (int x = 1; x + 1 < fingerprint.area().width; ++x) {
      const double contrast = bend(x, y) - (bend(x, y - 1) + bend(x, y + 1)) / 2;
      detail.push_back(contrast / (std::abs(contrast) + half_contrast));
    }
  }
  return detail;
}

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.begin() + std::min(std::ssize(a), std::ssize(b)),
                            b.begin(), 0.0);
}

// From 0 for unrelated pictures to 1 for the same one, whatever has been done to its tones.
double likeness(const Plane& first, const Plane& second) {
  const std::vector<double> a = detail_of(first);
  const std::vector<double> b = detail_of(second);
  return std::abs(dot(a, b)) /
         std::sqrt(std::max(dot(a, a), least_detail) * std::max(dot(b, b), least_detail));
}

bool is_plain(const Plane& fingerprint) {
  const std::vector<double> detail = detail_of(fingerprint);
  return dot(detail, detail) < least_detail;
}

}  // namespace

Plane fingerprint_of(const Host& host, const Image& image) {
  const Rect layer = layer_of(image);
  Plane fingerprint = Plane::filled({0, 0, side, side}, 0);
  host.workers(side, [&](std::size_t index) {
    const int j = static_cast<int>(index);
    std::vector<float> row(std::size_t{4} * layer.width);
    for (int line = 0; line < rows_per_sample; ++line) {
      const double down = (j + (line + 0.5) / rows_per_sample) / side;
      host.read_srgb({layer.x, layer.y + static_cast<int>(down * layer.height), layer.width, 1},
                     row.data());
      for (int i = 0; i < side; ++i) {
        const std::size_t first = std::size_t{1} * i * layer.width / side;
        const std::size_t end = std::max(first + 1, (i + std::size_t{1}) * layer.width / side);
        float sum = 0;
        for (const float* pixel = &row[4 * first]; pixel < row.data() + 4 * end; pixel += 4) {
          const float level = pixel[3] * (pixel[0] + 2 * pixel[1] + pixel[2]) / 4;
          sum += level > 0 ? std::min(level, 1.F) : 0;
        }
        *fingerprint.at(i, j) += sum / static_cast<float>(rows_per_sample * (end - first));
      }
    }
  });
  return fingerprint;
}

std::optional<Turn> find_turn(const Plane& before, const Plane& now) {
  Turn best;
  double most = likeness(before, now);
  const double to_beat = most + turn_margin;
  for (unsigned n = 1; n < turn_count; ++n) {
    const Turn turn = nth_turn(n);
    if (const double found = likeness(turned(before, turn), now); found > std::max(most, to_beat)) {
      most = found;
      best = turn;
    }
  }
  if (most >= least_likeness) {
    return best;
  }
  // A map for a plain picture cannot be checked, and so must not be lost.
  return is_plain(before) ? std::optional(Turn()) : std::nullopt;
}

}  // namespace bokeh
