#include "sources/stored/stored_depth.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>
#include <memory>
#include <new>
#include <vector>

#include "core/plane/stretch.h"
#include "core/tiles/checksums.h"
#include "glue/i18n.h"
#include "sources/files/decode.h"
#include "sources/files/png_codec.h"
#include "sources/stored/registration.h"

namespace bokeh {
namespace {

constexpr unsigned version = 1;
// GIMP calls an XCF file corrupt if it holds a text of over 16 MiB.
constexpr int most_mebibytes = 12;
constexpr std::size_t most_letters = std::size_t{most_mebibytes} << 20U;
// Room for the fingerprint and the miniature.
constexpr std::size_t fingerprint_letters = 200'000;
// A layer has only been cropped if its pixels are the picture's to within this share of its size.
// Registration errs by a third of that.
constexpr double crop_tolerance = 3e-3;
// A layer has not moved if no more than this share of its fingerprint's detail has changed.
constexpr double most_painted = 0.125;
// A depth that is this near to an 8-bit level came from one.
constexpr float level_tolerance = 1e-3F;

struct Parts {
  std::string_view map;
  std::string_view fingerprint;
  std::string_view miniature;
  std::string_view size;
};

Parts parts_of(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  const std::string_view tag = text.substr(0, text.find(':'));
  unsigned found = 0;
  const char* const end = tag.data() + tag.size();
  if (tag == text || std::from_chars(tag.data(), end, found).ptr != end || found == 0) {
    throw_damaged();
  }
  if (found > version) {
    throw FileError(_("it is from a newer version of Bokeh Blur"));
  }
  if (text.size() >= most_letters) {
    throw FileError(format_message(_("it is too large: over %d MB"), most_mebibytes));
  }
  text.remove_prefix(tag.size() + 1);
  const auto take = [&text] {
    const std::string_view part = text.substr(0, text.find(':'));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
  };
  return {take(), take(), take(), take()};
}

Plane read_png(std::string_view base64) {
  return to_plane(decode(from_base64(base64), most_map_pixels));
}

bool has_eight_bits(const Plane& depth) {
  for (int y = 0; y < depth.area().height; ++y) {
    if (std::any_of(depth.row(y), depth.row(y) + depth.area().width, [](float value) {
          return std::abs(255 * value - std::floor(255 * value + 0.5F)) > level_tolerance;
        })) {
      return false;
    }
  }
  return true;
}

// libpng can fail here only for want of memory.
std::string encode_png(Size size, int bits, const void* samples) {
  std::string file;
  const PngWriter writer(file);
  if (setjmp(png_jmpbuf(writer.png())) != 0) {
    throw std::bad_alloc();
  }
  png_set_IHDR(writer.png(), writer.info(), size.width, size.height, bits, PNG_COLOR_TYPE_GRAY,
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_write_info(writer.png(), writer.info());
  writer.write_pixels(samples);
  return file;
}

template <class Sample>
std::string write_png(const Plane& plane) {
  std::vector<Sample> samples(plane.area().count());
  auto next = samples.begin();
  for (int y = 0; y < plane.area().height; ++y) {
    next = std::transform(plane.row(y), plane.row(y) + plane.area().width, next, [](float value) {
      const float share = value > 0 ? std::min(value, 1.F) : 0;
      return static_cast<Sample>(std::floor(share * std::numeric_limits<Sample>::max() + 0.5F));
    });
  }
  const std::string file =
      encode_png({plane.area().width, plane.area().height}, 8 * sizeof(Sample), samples.data());
  return take_string(g_base64_encode(reinterpret_cast<const guchar*>(file.data()), file.size()));
}

Plane halved(const Plane& depth) {
  const Rect half = at_level(depth.area(), 1);
  return Stretch{depth.area(), half}.apply(depth, half);
}

Size read_size(std::string_view text) {
  Size size;
  const char* const end = text.data() + text.size();
  const char* const cross = std::from_chars(text.data(), end, size.width).ptr;
  if (cross == end || *cross != 'x' ||
      std::from_chars(cross + 1, end, size.height).ec != std::errc() ||
      std::min(size.width, size.height) < 1) {
    throw_damaged();
  }
  return size;
}

bool is_only_painted(const Plane& before, const Plane& now) {
  constexpr float rounding = 1e-4F;
  int detailed = 0;
  int changed = 0;
  for (int y = 0; y < before.area().height; ++y) {
    for (int x = 1; x < before.area().width; ++x) {
      detailed += std::abs(*before.at(x, y) - *before.at(x - 1, y)) > rounding ? 1 : 0;
      changed += std::abs(*before.at(x, y) - *now.at(x, y)) > rounding ? 1 : 0;
    }
  }
  return changed <= most_painted * detailed;
}

// A crop takes whole pixels, and so can be told exactly.
Affine exact_if_cropped(const Affine& found, Size picture, Size layer) {
  const double width = 1.0 * layer.width / picture.width;
  const double height = 1.0 * layer.height / picture.height;
  const Place middle = found({0.5, 0.5});
  const Affine crop{
      width, 0,      std::round((middle.x - width / 2) * picture.width) / picture.width,
      0,     height, std::round((middle.y - height / 2) * picture.height) / picture.height};
  return farthest_apart(crop, found) < crop_tolerance ? crop : found;
}

// A slight crop or rotation leaves the fingerprint alike, so that alone decides only where the
// miniature is missing.
std::optional<Placement> find_placement(const Parts& parts, const Plane& fingerprint,
                                        const Host& host, const Image& image) {
  const Plane before = read_png(parts.fingerprint);
  if (before.area() != fingerprint.area()) {
    throw_damaged();
  }
  const std::optional<Turn> likeliest = find_turn(before, fingerprint);
  if (parts.miniature.empty()) {
    return likeliest ? std::optional(Placement{*likeliest}) : std::nullopt;
  }
  const Plane miniature = read_png(parts.miniature);
  if (std::max(miniature.area().width, miniature.area().height) > miniature_side) {
    throw_damaged();
  }
  Size picture = read_size(parts.size);
  const Size layer{layer_of(image).width, layer_of(image).height};
  if (picture == layer && is_only_painted(before, fingerprint)) {
    return Placement();
  }
  if (const auto found = register_with(miniature, miniature_of(host, image), likeliest)) {
    const auto& [turn, from_layer] = *found;
    if (turn.transposes) {
      std::swap(picture.width, picture.height);
    }
    return Placement{turn, exact_if_cropped(from_layer, picture, layer), true};
  }
  return {};
}

Affine turn_of_focus_point(const Placement& placement) {
  return placement.turns_focus_point ? affine_of(placement.turn) : Affine();
}

}  // namespace

std::string write_stored_depth(Plane depth) {
  const auto write = has_eight_bits(depth) ? write_png<std::uint8_t> : write_png<std::uint16_t>;
  for (;; depth = halved(depth)) {
    if (depth.area().count() <= most_map_pixels) {
      if (std::string png = write(depth); png.size() + fingerprint_letters < most_letters) {
        return png.insert(0, std::to_string(version) + ':');
      }
    }
  }
}

std::string with_fingerprint(const std::string& text, const Plane& fingerprint) {
  return text + ':' + write_png<std::uint16_t>(fingerprint);
}

std::string with_picture(const std::string& text, const Host& host, const Image& image) {
  return with_fingerprint(text, fingerprint_of(host, image)) + ':' +
         write_png<std::uint8_t>(miniature_of(host, image).brightness) + ':' +
         std::to_string(layer_of(image).width) + 'x' + std::to_string(layer_of(image).height);
}

Place focus_point_in_layer(Place stored, const Placement& placement) {
  return placement.from_layer.inverse().after(turn_of_focus_point(placement))(stored);
}

depth::PlacedMap placed(const Plane& stored, const std::vector<depth::Stroke>& strokes,
                        const Placement& placement) {
  return {turned(stored, placement.turn), depth::moved(strokes, affine_of(placement.turn), 1),
          placement.from_layer, turn_of_focus_point(placement)};
}

std::optional<Placement> fit_stored_depth(std::string_view text, const Host& host,
                                          const Image& image, LastPlacement* last) {
  const Parts parts = parts_of(text);
  if (parts.fingerprint.empty()) {
    return Placement();
  }
  const Plane fingerprint = fingerprint_of(host, image);
  const Checksum key = combined(checksum_of_bytes(text.data(), text.size()), layer_of(image).width,
                                layer_of(image).height);
  if (const auto known = last != nullptr ? last->get() : std::nullopt;
      known && known->of_text_and_size == key && is_only_painted(known->fingerprint, fingerprint)) {
    return known->placement;
  }
  const std::optional<Placement> placement = find_placement(parts, fingerprint, host, image);
  if (last != nullptr) {
    last->set({key, fingerprint, placement});
  }
  return placement;
}

Plane read_stored_depth(std::string_view text) {
  return read_png(parts_of(text).map);
}

}  // namespace bokeh
