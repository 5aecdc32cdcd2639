#include "sources/files/samples.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>

#include "glue/i18n.h"

namespace bokeh {
namespace {

using Kind = SampleType::Kind;

// A double beyond the range of floats becomes infinite.
float narrowed(double number) {
  constexpr double largest = std::numeric_limits<float>::max();
  constexpr float infinity = std::numeric_limits<float>::infinity();
  return number > largest ? infinity : number < -largest ? -infinity : static_cast<float>(number);
}

template <class From, class To>
void copy_as(const Samples& from, const Bitmap& to, Rect area, int first_channel) {
  const std::ptrdiff_t channels = to.channels();
  const bool is_plain = std::is_same_v<From, To> && !from.type.is_swapped &&
                        from.channels == channels && from.channel_step == sizeof(To) &&
                        from.x_step == channels * from.channel_step;
  for (int y = 0; y < area.height; ++y) {
    const char* const in = from.first + y * from.y_step;
    To* out = reinterpret_cast<To*>(to.row(area.y + y)) + area.x * channels + first_channel;
    if (is_plain) {
      std::memcpy(out, in, area.width * from.x_step);
      continue;
    }
    for (int x = 0; x < area.width; ++x, out += channels) {
      for (int channel = 0; channel < from.channels; ++channel) {
        std::array<char, sizeof(From)> bytes{};
        std::memcpy(bytes.data(), in + x * from.x_step + channel * from.channel_step, sizeof(From));
        if (from.type.is_swapped) {
          std::ranges::reverse(bytes);
        }
        if constexpr (std::is_same_v<From, To>) {
          out[channel] = std::bit_cast<To>(bytes);
        } else {
          out[channel] =
              narrowed(from.type.scale * static_cast<double>(std::bit_cast<From>(bytes)));
        }
      }
    }
  }
}

struct Conversion {
  Kind kind;
  int bytes;
  const char* kept_as;
  void (*copy)(const Samples&, const Bitmap&, Rect, int);
};

const Conversion& conversion_for(const SampleType& type) {
  static constexpr std::array<Conversion, 11> conversions{{
      {Kind::unsigned_integer, 1, "u8", copy_as<std::uint8_t, std::uint8_t>},
      {Kind::unsigned_integer, 2, "u16", copy_as<std::uint16_t, std::uint16_t>},
      {Kind::unsigned_integer, 4, "float", copy_as<std::uint32_t, float>},
      {Kind::unsigned_integer, 8, "float", copy_as<std::uint64_t, float>},
      {Kind::signed_integer, 1, "float", copy_as<std::int8_t, float>},
      {Kind::signed_integer, 2, "float", copy_as<std::int16_t, float>},
      {Kind::signed_integer, 4, "float", copy_as<std::int32_t, float>},
      {Kind::signed_integer, 8, "float", copy_as<std::int64_t, float>},
      {Kind::floating, 2, "half", copy_as<std::uint16_t, std::uint16_t>},
      {Kind::floating, 4, "float", copy_as<float, float>},
      {Kind::floating, 8, "float", copy_as<double, float>},
  }};
  for (const Conversion& conversion : conversions) {
    if (conversion.kind == type.kind && conversion.bytes == type.bytes) {
      return conversion;
    }
  }
  throw FileError(_("its numbers are of a type that cannot be read. Save them as 32-bit floats"));
}

}  // namespace

const char* SampleType::kept_as() const {
  return conversion_for(*this).kept_as;
}

void copy_samples(const Samples& from, const Bitmap& to, Rect area, int first_channel) {
  conversion_for(from.type).copy(from, to, area, first_channel);
}

}  // namespace bokeh
