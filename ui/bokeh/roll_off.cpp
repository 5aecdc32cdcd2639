#include "ui/bokeh/roll_off.h"

#include <algorithm>

namespace bokeh::command {
namespace {

constexpr float knee = 0.5F;

}  // namespace

float peak_of(GeglBuffer* photo) {
  float peak = 1;
  GeglBufferIterator* const tiles = gegl_buffer_iterator_new(
      photo, nullptr, 0, babl_format_with_space("RGB float", gegl_buffer_get_format(photo)),
      GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next(tiles) != FALSE) {
    const std::span light(static_cast<const float*>(tiles->items[0].data),
                          std::size_t{3} * tiles->length);
    peak = std::max(peak, std::ranges::max(light));
  }
  return peak;
}

// The curve is Reinhard's with a white point, which is a straight line if the peak is 1.
void roll_off(std::span<float> pixels, int channels, float peak) {
  const float top = (peak - knee) / (1 - knee);
  for (std::size_t i = 0; i < pixels.size(); i += channels) {
    const std::span colour = pixels.subspan(i, channels < 3 ? 1 : 3);
    if (const float most = std::ranges::max(colour); most > knee) {
      const float above = (most - knee) / (1 - knee);
      const float bent = knee + (1 - knee) * above * (1 + above / (top * top)) / (1 + above);
      std::ranges::for_each(colour, [&](float& light) { light *= bent / most; });
    }
  }
}

}  // namespace bokeh::command
