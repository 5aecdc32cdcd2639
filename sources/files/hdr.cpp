#include "sources/files/hdr.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace bokeh {
namespace {

constexpr double paper_white = 203;  // All three are in cd/m².
constexpr double pq_peak = 10'000;
constexpr double hlg_peak = 1000;
constexpr float hlg_system_gamma = 1.2F;  // For that peak.
constexpr int top_code = 65535;

// The constants in these two have the names that BT.2100 gives them. Both results run from 0 to 1.
double pq_display_light(double signal) {
  constexpr double m1 = 2610.0 / 16384;
  constexpr double m2 = 2523.0 / 32;
  constexpr double c1 = 3424.0 / 4096;
  constexpr double c2 = 2413.0 / 128;
  constexpr double c3 = 2392.0 / 128;
  const double power = std::pow(signal, 1 / m2);
  return std::pow(std::max(power - c1, 0.0) / (c2 - c3 * power), 1 / m1);
}

double hlg_scene_light(double signal) {
  constexpr double a = 0.17883277;
  constexpr double b = 0.28466892;
  constexpr double c = 0.55991073;
  return signal <= 0.5 ? signal * signal / 3 : (std::exp((signal - c) / a) + b) / 12;
}

// HLG leaves it to the display to add contrast, by the luminance alone so that hues stay.
float hlg_gain(const float* rgb) {
  const float luminance = 0.2627F * rgb[0] + 0.6780F * rgb[1] + 0.0593F * rgb[2];
  return static_cast<float>(hlg_peak / paper_white) * std::pow(luminance, hlg_system_gamma - 1);
}

}  // namespace

Bitmap in_linear_light(Bitmap bitmap) {
  if (bitmap.transfer == Transfer::of_the_format) {
    return bitmap;
  }
  const bool is_pq = bitmap.transfer == Transfer::pq;
  std::vector<float> light_of(top_code + 1);
  for (int code = 0; code <= top_code; ++code) {
    const double signal = static_cast<double>(code) / top_code;
    light_of[code] = static_cast<float>(is_pq ? pq_display_light(signal) : hlg_scene_light(signal));
  }
  const int channels = bitmap.channels();
  const Babl* const space = babl_format_get_space(bitmap.format);
  Bitmap light(bitmap.size, channels == 4 ? "RGBA float" : "RGB float", most_photo_pixels);
  light.take_colours_of(bitmap);

  const Babl* const to_codes = babl_fish(
      bitmap.format, babl_format_with_space(channels == 4 ? "R'G'B'A u16" : "R'G'B' u16", space));
  std::vector<std::uint16_t> codes(std::size_t{1} * bitmap.size.width * channels);
  float* pixel = light.samples<float>().data();
  for (int y = 0; y < bitmap.size.height; ++y) {
    babl_process(to_codes, bitmap.row(y), codes.data(), bitmap.size.width);
    for (std::size_t i = 0; i < codes.size(); i += channels, pixel += channels) {
      std::transform(&codes[i], &codes[i] + 3, pixel, [&](int code) { return light_of[code]; });
      const float gain = is_pq ? static_cast<float>(pq_peak / paper_white) : hlg_gain(pixel);
      std::transform(pixel, pixel + 3, pixel, [gain](float value) { return gain * value; });
      if (channels == 4) {
        pixel[3] = static_cast<float>(codes[i + 3]) / top_code;
      }
    }
  }
  return light;
}

}  // namespace bokeh
