// A portable float map is "Pf" for grey or "PF" for colour, the width, the height and a scale, all
// as text, and then rows of floats from the bottom up. A negative scale means little-endian.
#include <algorithm>
#include <bit>
#include <cmath>

#include "sources/files/decode.h"
#include "sources/files/samples.h"

namespace bokeh {
namespace {

constexpr Bytes spaces = " \t\r\n";
constexpr std::size_t longest_number = 64;

// Takes the next number of the header, past any comments.
double take_number(Bytes& rest) {
  const auto skip_to = [&](std::size_t at) { rest.remove_prefix(std::min(at, rest.size())); };
  for (skip_to(rest.find_first_not_of(spaces)); rest.starts_with('#');
       skip_to(rest.find_first_not_of(spaces))) {
    skip_to(rest.find('\n'));
  }
  const std::string word(rest.substr(0, std::min(rest.find_first_of(spaces), longest_number)));
  skip_to(word.size());
  char* end = nullptr;
  const double number = g_ascii_strtod(word.c_str(), &end);
  if (word.empty() || *end != '\0' || !(std::abs(number) < 1e18)) {
    throw_damaged();
  }
  return number;
}

}  // namespace

bool is_pfm(Bytes file) {
  return (file.starts_with("Pf") || file.starts_with("PF")) && file.find_first_of(spaces) == 2;
}

Bitmap decode_pfm(Bytes file, std::size_t most_pixels) {
  const int channels = file.starts_with("PF") ? 3 : 1;
  Bytes rest = part_of(file, 2, file.size() - 2);
  const auto width = static_cast<std::int64_t>(take_number(rest));
  const auto height = static_cast<std::int64_t>(take_number(rest));
  const Size size = checked_size(width, height, most_pixels);
  const bool is_little = take_number(rest) < 0;

  constexpr std::ptrdiff_t step = sizeof(float);
  const std::ptrdiff_t row_bytes = step * channels * size.width;
  const std::size_t length = row_bytes * size.height;
  // One character ends the header, but a program on Windows may have written two.
  const bool has_two = rest.starts_with("\r\n") && rest.size() >= length + 2;
  const Bytes data = part_of(rest, has_two ? 2 : 1, length);
  const SampleType type{SampleType::Kind::floating, step,
                        is_little != (std::endian::native == std::endian::little)};
  Bitmap bitmap(size, channels == 3 ? "RGB float" : "Y float", most_pixels);
  copy_samples({&data[length - row_bytes], type, channels, step * channels, -row_bytes, step},
               bitmap, {0, 0, size.width, size.height});
  return bitmap;
}

}  // namespace bokeh
