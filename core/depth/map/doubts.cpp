#include "core/depth/map/doubts.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/depth/map/stored_map.h"

namespace bokeh::depth {
namespace {

// Resampling and lossy files overshoot 0 and 1 by up to this.
constexpr float overshoot = 0.25F;
// A map is out of range if this share of it lies beyond that.
constexpr double stray_share = 0.25;
// In a 16-bit map of millimetres this is 16 m. Holes may be white, up to this share of the map.
constexpr float dim_level = 0.25F;
constexpr double white_share = 0.02;
// A map in finer units reaches further. While the focus is on white, it is dim too if none of it is
// above this level and this share is below the first, since nothing is then sharp.
constexpr float unfocused_level = 0.75F;
constexpr double dim_share = 0.75;

// A model may round its map's sides to whole patches, which changes its shape by a few percent.
// 4:3 and 3:2 differ by 12.5 %.
constexpr double shape_tolerance = 1.1;
// A smaller map is a gradient or a sketch, which is meant to be stretched.
constexpr int least_side = 64;

Doubt doubt_of_numbers(const Host& host, const Image& map, const DepthSettings& settings) {
  const StoredMap stored(host, map, map.bounds, DepthKind::nearness);
  if (stored.is_coloured()) {
    return {};
  }
  std::vector<float> numbers;
  for (const Plane& row : stored.sample_rows(host, any_number)) {
    std::ranges::copy_if(std::span(row.row(row.area().y), row.area().width),
                         std::back_inserter(numbers), [](float n) { return !std::isnan(n); });
  }
  if (numbers.empty()) {
    return {};
  }
  const auto share_of = [&](const auto& is_counted) {
    return static_cast<double>(std::ranges::count_if(numbers, is_counted)) /
           static_cast<double>(numbers.size());
  };
  const auto [low, high] = std::ranges::minmax(numbers);
  if (share_of([](float n) { return n < -overshoot || n > 1 + overshoot; }) > stray_share) {
    return {Doubt::Kind::out_of_range, low, high};
  }
  if (share_of(is_white) <= white_share) {
    std::erase_if(numbers, is_white);
  }
  const float brightest = std::ranges::max(numbers);
  const bool is_focused_on_white = settings.focus == 1 && settings.focus_range == 0 &&
                                   !settings.invert && !settings.use_focus_point &&
                                   !settings.focus_on_subject;
  const bool is_dim =
      brightest < dim_level || (is_focused_on_white && brightest < unfocused_level &&
                                share_of([](float n) { return n < dim_level; }) > dim_share);
  return is_dim && low < brightest ? Doubt{Doubt::Kind::dim, low, brightest} : Doubt{};
}

Doubt doubt_of_shape(Rect image, Rect map) {
  const auto agree = [](double a, double b) { return std::max(a / b, b / a) < shape_tolerance; };
  const double wanted = 1.0 * image.width / image.height;
  const double shape = 1.0 * map.width / map.height;
  // Many models answer with a square, whatever the photo's shape.
  if (agree(wanted, shape) || map.width == map.height ||
      std::min(map.width, map.height) < least_side) {
    return {};
  }
  return {agree(wanted, 1 / shape) ? Doubt::Kind::sideways : Doubt::Kind::other_shape};
}

}  // namespace

Doubt doubt_of(const Host& host, const Image& image, const Image& map,
               const DepthSettings& settings) {
  if (!map.bounded) {
    return {};
  }
  if (settings.kind == DepthKind::nearness && !settings.normalize) {
    if (const Doubt doubt = doubt_of_numbers(host, map, settings);
        doubt.kind != Doubt::Kind::none) {
      return doubt;
    }
  }
  return settings.fit == DepthFit::stretch && image.bounded
             ? doubt_of_shape(layer_of(image), map.bounds)
             : Doubt{};
}

}  // namespace bokeh::depth
