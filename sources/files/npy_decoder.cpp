// A NumPy file is a signature, a version, the length of a header, the header as a Python dictionary
// such as {'descr': '<f4', 'fortran_order': False, 'shape': (400, 600), }, and then the numbers.
#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <vector>

#include "glue/i18n.h"
#include "sources/files/decode.h"
#include "sources/files/samples.h"

namespace bokeh {
namespace {

constexpr std::size_t version_offset = 6;
constexpr std::size_t length_offset = 8;
constexpr std::size_t most_axes = 64;  // NumPy's own limit.
constexpr std::int64_t most_channels = 4;

struct Axis {
  std::int64_t length = 1;
  std::int64_t step = 0;  // In bytes.
};

// The header from the value of this key on.
Bytes value_of(Bytes header, Bytes key) {
  const std::size_t colon = header.find(':', header.find(key));
  const std::size_t start = header.find_first_not_of(": ", colon);
  return part_of(header, start, header.size() - start);
}

// Such as '<f4'. A type that is no plain number is given no bytes.
SampleType type_in(Bytes header) {
  using Kind = SampleType::Kind;
  const Bytes text = part_of(value_of(header, "descr"), 0, 5);
  const bool is_number = text[4] == text[0] && Bytes("fiub").find(text[2]) != Bytes::npos;
  return {.kind = text[2] == 'f'   ? Kind::floating
                  : text[2] == 'i' ? Kind::signed_integer
                                   : Kind::unsigned_integer,
          .bytes = is_number ? text[3] - '0' : 0,
          .is_swapped = text[1] == (std::endian::native == std::endian::little ? '>' : '<')};
}

std::vector<Axis> axes_in(Bytes header) {
  Bytes shape = value_of(header, "shape");
  shape = shape.substr(0, shape.find(')'));
  std::vector<Axis> axes;
  // Python 2 wrote an L after each length.
  for (std::size_t at = 0; (at = shape.find_first_not_of("(, L", at)) != Bytes::npos;) {
    std::int64_t length = 0;
    const auto [end, error] = std::from_chars(&shape[at], shape.data() + shape.size(), length);
    if (error != std::errc() || length < 0 || axes.size() >= most_axes) {
      throw_damaged();
    }
    axes.push_back({length});
    at = end - shape.data();
  }
  return axes;
}

[[noreturn]] void throw_no_picture(const std::vector<Axis>& axes) {
  std::string shape;
  for (const Axis& axis : axes) {
    shape += (shape.empty() ? "" : ", ") + std::to_string(axis.length);
  }
  throw FileError(format_message(
      _("its array has the shape (%s), which is not one picture. Save it as height by width"),
      shape.c_str()));
}

}  // namespace

Bitmap decode_npy(Bytes file, std::size_t most_pixels) {
  const std::size_t length_bytes = number_at(file, version_offset, 1) == 1 ? 2 : 4;
  const std::size_t header_start = length_offset + length_bytes;
  const Bytes header =
      part_of(file, header_start, number_at(file, length_offset, length_bytes, false));
  const SampleType type = type_in(header);
  const char* const kept_as = type.kept_as();

  // Models add an axis of length 1 for the batch, and put the channels first or last.
  std::vector<Axis> axes = axes_in(header);
  const std::vector<Axis> shape = axes;
  while (axes.size() > 2 && axes.front().length == 1) {
    axes.erase(axes.begin());
  }
  if (axes.size() == 2) {
    axes.emplace_back();
  }
  const bool is_planar = axes.size() == 3 && axes[2].length > most_channels;
  if (axes.size() != 3 || axes[is_planar ? 0 : 2].length > most_channels ||
      std::ranges::count(axes, 0, &Axis::length) > 0) {
    throw_no_picture(shape);
  }
  const Axis& y = axes[is_planar ? 1 : 0];
  const Axis& x = axes[is_planar ? 2 : 1];
  const Axis& channel = axes[is_planar ? 0 : 2];
  const Size size = checked_size(x.length, y.length, most_pixels);

  const bool is_fortran = value_of(header, "fortran_order").starts_with("True");
  std::int64_t length = type.bytes;
  for (int i = 0; i < 3; ++i) {
    Axis& axis = axes[is_fortran ? i : 2 - i];
    axis.step = length;
    length *= axis.length;
  }
  const Bytes data = part_of(file, header_start + header.size(), length);

  constexpr std::array models{"Y' ", "Y'A ", "R'G'B' ", "R'G'B'A "};
  Bitmap bitmap(size, std::string(models.at(channel.length - 1)) + kept_as, most_pixels);
  copy_samples({data.data(), type, bitmap.channels(), x.step, y.step, channel.step}, bitmap,
               {0, 0, size.width, size.height});
  if (value_of(header, "descr")[2] == 'b') {
    // A mask's True is white.
    for (std::uint8_t& sample : bitmap.samples<std::uint8_t>()) {
      sample = sample != 0 ? 255 : 0;
    }
  }
  return bitmap;
}

}  // namespace bokeh
