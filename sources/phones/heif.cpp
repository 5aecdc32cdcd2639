#include "sources/phones/heif.h"

#include <libheif/heif.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string>
#include <utility>

#include "glue/i18n.h"
#include "glue/library.h"
#include "sources/files/profiles.h"

// Calls one of libheif's functions, with the type that its header gives.
#define HEIF(name) function<decltype(heif_##name)>("heif_" #name)

namespace bokeh {
namespace {

using Handle = std::shared_ptr<heif_image_handle>;

constexpr int most_auxiliaries = 32;

const Library& libheif() {
  static const Library library{"libheif.so.1", "libheif.dll"};
  return library;
}

template <class Function>
Function* function(const char* name) {
  return libheif().require<Function, FileError>(
      name, _("it is a HEIC file, and libheif is not installed"));
}

void check(const heif_error& error) {
  if (error.code == heif_error_Unsupported_feature ||
      error.code == heif_error_Unsupported_filetype) {
    throw FileError(format_message(_("libheif cannot read it: %s"), error.message));
  }
  if (error.code != heif_error_Ok) {
    throw_damaged();
  }
}

// The handle that get(arguments..., &handle) gives.
template <class Get, class... Arguments>
Handle handle_from(Get* get, Arguments... arguments) {
  heif_image_handle* handle = nullptr;
  check(get(arguments..., &handle));
  return {handle, HEIF(image_handle_release)};
}

void stretch_to_16_bits(int bits, Bitmap& bitmap) {
  for (std::size_t i = 0; i < bitmap.pixels.size(); i += 2) {
    std::uint16_t number = 0;
    std::memcpy(&number, &bitmap.pixels[i], sizeof number);
    number = static_cast<std::uint16_t>(number * 65535U / ((1U << bits) - 1));
    std::memcpy(&bitmap.pixels[i], &number, sizeof number);
  }
}

Bitmap decode_item(const Handle& handle, std::size_t most_pixels) {
  check_size(
      {HEIF(image_handle_get_width)(handle.get()), HEIF(image_handle_get_height)(handle.get())},
      most_pixels);
  const bool is_wide = HEIF(image_handle_get_luma_bits_per_pixel)(handle.get()) > 8;
  const bool has_alpha = HEIF(image_handle_has_alpha_channel)(handle.get()) != 0;
  constexpr bool is_little = std::endian::native == std::endian::little;
  constexpr std::array<std::pair<heif_chroma, const char*>, 4> layouts{
      {{heif_chroma_interleaved_RGB, "R'G'B' u8"},
       {heif_chroma_interleaved_RGBA, "R'G'B'A u8"},
       {is_little ? heif_chroma_interleaved_RRGGBB_LE : heif_chroma_interleaved_RRGGBB_BE,
        "R'G'B' u16"},
       {is_little ? heif_chroma_interleaved_RRGGBBAA_LE : heif_chroma_interleaved_RRGGBBAA_BE,
        "R'G'B'A u16"}}};
  const auto [chroma, encoding] = layouts.at((is_wide ? 2 : 0) + (has_alpha ? 1 : 0));
  heif_image* decoded = nullptr;
  check(HEIF(decode_image)(handle.get(), &decoded, heif_colorspace_RGB, chroma, nullptr));
  const std::shared_ptr<heif_image> image(decoded, HEIF(image_release));

  constexpr heif_channel channel = heif_channel_interleaved;
  Bitmap bitmap({HEIF(image_get_width)(decoded, channel), HEIF(image_get_height)(decoded, channel)},
                encoding, most_pixels);
  int stride = 0;
  const std::uint8_t* row = HEIF(image_get_plane_readonly)(decoded, channel, &stride);
  const int bits = HEIF(image_get_bits_per_pixel_range)(decoded, channel);
  if (row == nullptr || std::cmp_less(stride, bitmap.row_bytes()) || bits < 1 || bits > 16) {
    throw_damaged();
  }
  for (int y = 0; y < bitmap.size.height; ++y, row += stride) {
    std::copy_n(row, bitmap.row_bytes(), &bitmap.pixels[y * bitmap.row_bytes()]);
  }
  if (is_wide) {
    stretch_to_16_bits(bits, bitmap);
  }
  return bitmap;
}

// A file without an ICC profile may name its primaries instead.
const Babl* named_space(const Handle& handle) {
  heif_color_profile_nclx* named = nullptr;
  if (HEIF(image_handle_get_nclx_color_profile)(handle.get(), &named).code != heif_error_Ok) {
    return nullptr;
  }
  const std::shared_ptr<heif_color_profile_nclx> p(named, HEIF(nclx_color_profile_free));
  if (p->color_primaries <= heif_color_primaries_unspecified || !(p->color_primary_white_y > 0)) {
    return nullptr;
  }
  const Babl* const curve = babl_trc("sRGB");
  return babl_space_from_chromaticities(
      nullptr, p->color_primary_white_x, p->color_primary_white_y, p->color_primary_red_x,
      p->color_primary_red_y, p->color_primary_green_x, p->color_primary_green_y,
      p->color_primary_blue_x, p->color_primary_blue_y, curve, curve, curve, BABL_SPACE_FLAG_NONE);
}

bool is_matte(const Handle& handle) {
  const char* type = nullptr;
  check(HEIF(image_handle_get_auxiliary_type)(handle.get(), &type));
  const std::string_view name = type;
  const bool matches = name.ends_with("portraiteffectsmatte") || name.ends_with("hairmatte");
  // Newer headers call this by another name, but every version of the library has it.
  function<void(const heif_image_handle*, const char**)>("heif_image_handle_free_auxiliary_types")(
      handle.get(), &type);
  return matches;
}

}  // namespace

bool is_heif(Bytes file) {
  constexpr std::array<Bytes, 7> brands{"heic", "heix", "heim", "heis", "mif1", "msf1", "avif"};
  return file.size() >= 12 && file.substr(4, 4) == "ftyp" &&
         std::ranges::count(brands, file.substr(8, 4)) > 0;
}

HeifFile::HeifFile(Bytes file) : context_(HEIF(context_alloc)(), HEIF(context_free)) {
  check(HEIF(context_read_from_memory_without_copy)(context_.get(), file.data(), file.size(),
                                                    nullptr));
  primary_ = handle_from(HEIF(context_get_primary_image_handle), context_.get());
}

Bitmap HeifFile::photo() const {
  Bitmap bitmap = decode_item(primary_, most_photo_pixels);
  std::string icc(HEIF(image_handle_get_raw_color_profile_size)(primary_.get()), '\0');
  if (icc.empty()) {
    bitmap.format =
        babl_format_with_space(babl_format_get_encoding(bitmap.format), named_space(primary_));
  } else {
    check(HEIF(image_handle_get_raw_color_profile)(primary_.get(), icc.data()));
    bitmap.format = with_profile(bitmap.format, icc);
  }
  return bitmap;
}

bool HeifFile::has_depth() const {
  return HEIF(image_handle_has_depth_image)(primary_.get()) != 0;
}

std::optional<Bitmap> HeifFile::depth() const {
  heif_item_id id = 0;
  if (HEIF(image_handle_get_list_of_depth_image_IDs)(primary_.get(), &id, 1) == 0) {
    return {};
  }
  return decode_item(handle_from(HEIF(image_handle_get_depth_image_handle), primary_.get(), id),
                     most_map_pixels);
}

std::vector<Bitmap> HeifFile::mattes() const {
  std::vector<heif_item_id> ids(most_auxiliaries);
  ids.resize(HEIF(image_handle_get_list_of_auxiliary_image_IDs)(primary_.get(), 0, ids.data(),
                                                                most_auxiliaries));
  std::vector<Bitmap> mattes;
  for (const heif_item_id id : ids) {
    const Handle handle =
        handle_from(HEIF(image_handle_get_auxiliary_image_handle), primary_.get(), id);
    if (is_matte(handle)) {
      mattes.push_back(decode_item(handle, most_map_pixels));
    }
  }
  return mattes;
}

}  // namespace bokeh
