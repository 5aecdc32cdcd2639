#include "core/depth/scene/matte_network.h"

#include <algorithm>

#include "core/plane/scratch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/depth/scene/matte_network.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

using depth::NetworkLayer;

// So many outputs and vectors are summed at once. With their inputs they fill 16 registers.
constexpr int outputs_at_once = 4;
constexpr int vectors_at_once = 3;
constexpr int stride_of_loop = vectors_at_once * lanes;

// Channels whose rows follow each other with one zero between them, and with a row of zeros above
// and below. So a convolution is one long loop, however narrow the rows are.
class Tensor {
 public:
  Tensor(int channels, Size size)
      : channels_(channels),
        size_(size),
        // An odd number of cache lines keeps the channels out of each other's cache sets.
        channel_stride_(((((size.height + 2) * pitch() + stride_of_loop) / max_lanes + 2) | 1) *
                        max_lanes),
        values_(scratch<float>(channels * channel_stride_)) {}

  int channels() const { return channels_; }
  Size size() const { return size_; }
  std::ptrdiff_t pitch() const { return size_.width + 1; }
  std::ptrdiff_t channel_stride() const { return channel_stride_; }
  float* row(int channel, int y) const {
    return values_.get() + channel * channel_stride_ + (y + 1) * pitch() + 1;
  }

  // Call this once the rows are written.
  void clear_margins() const {
    for (int c = 0; c < channels_; ++c) {
      std::fill(row(c, -1) - 1, row(c, 0), 0.F);
      for (int y = 0; y < size_.height; ++y) {
        row(c, y)[size_.width] = 0;
      }
      std::fill(row(c, size_.height), row(c + 1, -1) - 1, 0.F);
    }
  }

 private:
  int channels_;
  Size size_;
  std::ptrdiff_t channel_stride_;
  std::shared_ptr<float> values_;
};

HWY_INLINE void convolve_vectors(const NetworkLayer& layer, int first_output, const Tensor& from,
                                 std::ptrdiff_t place, const Tensor& to) {
  Vec sums[outputs_at_once][vectors_at_once];
  for (int o = 0; o < outputs_at_once; ++o) {
    for (Vec& sum : sums[o]) {
      sum = hn::Set(floats, layer.biases[first_output + o]);
    }
  }
  const std::ptrdiff_t per_output = std::ptrdiff_t{9} * layer.inputs;
  const float* weights = &layer.weights[first_output * per_output];
  const float* channel = from.row(0, -1) + place - 1;
  for (int input = 0; input < layer.inputs; ++input, channel += from.channel_stride()) {
    const float* row = channel;
    for (int y = 0; y < 3; ++y, row += from.pitch()) {
      HWY_UNROLL(1)
      for (int x = 0; x < 3; ++x, ++weights) {
        Vec values[vectors_at_once];
        for (int v = 0; v < vectors_at_once; ++v) {
          values[v] = hn::LoadU(floats, row + x + v * lanes);
        }
        for (int o = 0; o < outputs_at_once; ++o) {
          const Vec weight = hn::Set(floats, weights[o * per_output]);
          for (int v = 0; v < vectors_at_once; ++v) {
            sums[o][v] = hn::MulAdd(weight, values[v], sums[o][v]);
          }
        }
      }
    }
  }
  for (int o = 0; o < outputs_at_once; ++o) {
    for (int v = 0; v < vectors_at_once; ++v) {
      hn::StoreU(hn::ZeroIfNegative(sums[o][v]), floats,
                 to.row(first_output + o, 0) + place + v * lanes);
    }
  }
}

Tensor convolved(const NetworkLayer& layer, const Tensor& from) {
  Tensor to(layer.outputs, from.size());
  for (std::ptrdiff_t place = 0; place < from.size().height * from.pitch();
       place += stride_of_loop) {
    for (int output = 0; output < layer.outputs; output += outputs_at_once) {
      convolve_vectors(layer, output, from, place, to);
    }
  }
  to.clear_margins();
  return to;
}

Tensor halved(const Tensor& fine) {
  Tensor coarse(fine.channels(), {fine.size().width / 2, fine.size().height / 2});
  for (int c = 0; c < fine.channels(); ++c) {
    for (int y = 0; y < coarse.size().height; ++y) {
      const float* const upper = fine.row(c, 2 * y);
      const float* const lower = fine.row(c, 2 * y + 1);
      float* const HWY_RESTRICT out = coarse.row(c, y);
      for (std::ptrdiff_t x = 0; x < coarse.size().width; ++x) {
        out[x] = 0.25F * ((upper[2 * x] + lower[2 * x]) + (upper[2 * x + 1] + lower[2 * x + 1]));
      }
    }
  }
  coarse.clear_margins();
  return coarse;
}

// Linear interpolation, in which the outermost samples carry on.
void add_doubled(const Tensor& coarse, const Tensor& fine) {
  const auto [width, height] = coarse.size();
  std::vector<float> line(width + 2);
  float* const HWY_RESTRICT blend = line.data() + 1;
  for (int c = 0; c < fine.channels(); ++c) {
    for (int y = 0; y < 2 * height; ++y) {
      const float* const close = coarse.row(c, y / 2);
      const float* const other = coarse.row(c, std::clamp(y / 2 + 2 * (y % 2) - 1, 0, height - 1));
      for (int x = 0; x < width; ++x) {
        blend[x] = 0.75F * close[x] + 0.25F * other[x];
      }
      blend[-1] = blend[0];
      blend[width] = blend[width - 1];
      float* const HWY_RESTRICT out = fine.row(c, y);
      for (std::ptrdiff_t x = 0; x < width; ++x) {
        out[2 * x] += 0.75F * blend[x] + 0.25F * blend[x - 1];
        out[2 * x + 1] += 0.75F * blend[x] + 0.25F * blend[x + 1];
      }
    }
  }
}

Plane mixed(const NetworkLayer& layer, const Tensor& from, Rect area) {
  Plane answer = Plane::dense(area);
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; x += lanes) {
      Vec sum = hn::Set(floats, layer.biases[0]);
      for (int c = 0; c < layer.inputs; ++c) {
        sum = hn::MulAdd(hn::Set(floats, layer.weights[c]), hn::LoadU(floats, from.row(c, y) + x),
                         sum);
      }
      hn::Store(sum, floats, answer.row(area.y + y) + x);
    }
  }
  return answer;
}

}  // namespace

Plane run_layers(std::span<const Plane> features) {
  const Rect area = features[0].area();
  Tensor values(depth::network_inputs, {area.width, area.height});
  for (int c = 0; c < values.channels(); ++c) {
    for (int y = 0; y < area.height; ++y) {
      std::copy_n(features[c].row(area.y + y), area.width, values.row(c, y));
    }
  }
  values.clear_margins();

  auto layer = depth::network_layers().begin();
  std::vector<Tensor> skipped;
  for (int level = 0; level < depth::network_levels; ++level) {
    if (level > 0) {
      values = halved(skipped.emplace_back(values));
    }
    values = convolved(*layer++, values);
    values = convolved(*layer++, values);
  }
  for (; !skipped.empty(); skipped.pop_back()) {
    add_doubled(convolved(*layer++, values), skipped.back());
    values = skipped.back();
  }
  return mixed(layer[1], convolved(layer[0], values), area);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(run_layers);

Plane depth::run_network(std::span<const Plane> features) {
  return HWY_DYNAMIC_DISPATCH(run_layers)(features);
}

}  // namespace bokeh
#endif
