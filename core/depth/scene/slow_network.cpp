// The network as matte_network.h describes it, sample by sample and in doubles.
#include <algorithm>
#include <cmath>

#include "core/depth/scene/matte_network.h"
#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"

namespace bokeh::depth {
namespace {

float convolved_at(const NetworkLayer& layer, int output, const Planes& inputs, int x, int y) {
  double sum = layer.biases[output];
  const float* weight = &layer.weights[output * layer.weights.size() / layer.outputs];
  for (const Plane& input : inputs) {
    for (int j = y - layer.side / 2; j <= y + layer.side / 2; ++j) {
      for (int i = x - layer.side / 2; i <= x + layer.side / 2; ++i, ++weight) {
        sum += contains(input.area(), {i, j, 1, 1}) ? double{*weight} * *input.at(i, j) : 0;
      }
    }
  }
  return static_cast<float>(sum);
}

Planes convolved(const NetworkLayer& layer, const Planes& inputs, float least = 0) {
  const Rect area = inputs[0].area();
  Planes outputs;
  for (int output = 0; output < layer.outputs; ++output) {
    const Plane& plane = outputs.emplace_back(Plane::dense(area));
    for (int y = area.y; y < area.bottom(); ++y) {
      for (int x = area.x; x < area.right(); ++x) {
        *plane.at(x, y) = std::max(convolved_at(layer, output, inputs, x, y), least);
      }
    }
  }
  return outputs;
}

}  // namespace

Plane run_network_slowly(std::span<const Plane> features) {
  auto layer = network_layers().begin();
  Planes values(features.begin(), features.end());
  std::vector<Planes> skipped;
  for (int level = 0; level < network_levels; ++level) {
    if (level > 0) {
      values = halved(skipped.emplace_back(values), 1);
    }
    values = convolved(*layer++, values);
    values = convolved(*layer++, values);
  }
  for (; !skipped.empty(); skipped.pop_back()) {
    const std::array parts{doubled_within(convolved(*layer++, values), 1), skipped.back()};
    values = sum_each(parts, parts[0].size(), parts[0][0].area());
  }
  return convolved(layer[1], convolved(layer[0], values), -INFINITY)[0];
}

}  // namespace bokeh::depth
