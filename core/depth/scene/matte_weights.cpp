// The layers that matte_network.h declares.
#include <cstdint>
#include <iterator>

#include "core/depth/scene/matte_network.h"

namespace bokeh::depth {
namespace {

constexpr float weight_unit = 1.F / 1024;
// NOLINTNEXTLINE(modernize-avoid-c-arrays): the file gives the length.
constexpr std::int16_t stored_weights[] = {
#include "core/depth/scene/matte_weights.inc"
};

// The inputs, outputs and side of each layer.
constexpr std::array<std::array<int, 3>, 13> shapes{{{network_inputs, 8, 3},
                                                     {8, 8, 3},
                                                     {8, 16, 3},
                                                     {16, 16, 3},
                                                     {16, 32, 3},
                                                     {32, 32, 3},
                                                     {32, 48, 3},
                                                     {48, 48, 3},
                                                     {48, 32, 3},
                                                     {32, 16, 3},
                                                     {16, 8, 3},
                                                     {8, 8, 3},
                                                     {8, 1, 1}}};

constexpr int count_weights() {
  int count = 0;
  for (const auto& [inputs, outputs, side] : shapes) {
    count += outputs * (1 + inputs * side * side);
  }
  return count;
}
static_assert(count_weights() == std::ssize(stored_weights));

std::vector<NetworkLayer> read_layers() {
  const std::int16_t* next = std::begin(stored_weights);
  const auto take = [&next](int count) {
    std::vector<float> numbers(count);
    for (float& number : numbers) {
      number = weight_unit * static_cast<float>(*next++);
    }
    return numbers;
  };
  std::vector<NetworkLayer> layers;
  layers.reserve(shapes.size());
  for (const auto& [inputs, outputs, side] : shapes) {
    layers.push_back({inputs, outputs, side, take(outputs), take(outputs * inputs * side * side)});
  }
  return layers;
}

}  // namespace

const std::vector<NetworkLayer>& network_layers() {
  static const std::vector<NetworkLayer> layers = read_layers();
  return layers;
}

}  // namespace bokeh::depth
