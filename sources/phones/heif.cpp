#include "sources/phones/heif.h"

#include <libheif/heif.h>

#include <algorithm>
#include <array>
#include <bit>
#include <string>
#include <utility>

#include "glue/i18n.h"
#include "glue/library.h"
#include "sources/files/profiles.h"
#include "sources/phones/heif_boxes.h"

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

// Newer versions keep their decoders in plug-ins, which systems package apart.
void check_decoder(Bytes file) {
  // This loads the plug-ins, and must not run on two threads at once.
  [[maybe_unused]] static const heif_error started = HEIF(init)(nullptr);
  const HeifContents contents = contents_of_heif(file);
  if (contents.has_hevc && HEIF(have_decoder_for_format)(heif_compression_HEVC) == 0) {
    throw FileError(
        _("it is a HEIC file, and libheif has no HEVC plug-in. Install libheif-plugin-libde265, "
          "or on Fedora libheif-freeworld"));
  }
  if (contents.has_av1 && HEIF(have_decoder_for_format)(heif_compression_AV1) == 0) {
    throw FileError(
        _("it is an AVIF file, and libheif has no AV1 plug-in. Install libheif-plugin-dav1d"));
  }
}

void check(const heif_error& error) {
  if (error.code == heif_error_Unsupported_feature ||
      error.code == heif_error_Unsupported_filetype ||
      error.code == heif_error_Memory_allocation_error) {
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
  for (std::uint16_t& number : bitmap.samples<std::uint16_t>()) {
    number = static_cast<std::uint16_t>(number * 65535U / ((1U << bits) - 1));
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
    std::copy_n(row, bitmap.row_bytes(), bitmap.row(y));
  }
  if (is_wide) {
    stretch_to_16_bits(bits, bitmap);
  }
  return bitmap;
}

Primaries primaries_of(const heif_color_profile_nclx& p) {
  if (p.color_primaries <= heif_color_primaries_unspecified) {
    return {};
  }
  return {{p.color_primary_white_x, p.color_primary_white_y},
          {p.color_primary_red_x, p.color_primary_red_y},
          {p.color_primary_green_x, p.color_primary_green_y},
          {p.color_primary_blue_x, p.color_primary_blue_y}};
}

// A file may name its colours by the codes of ITU-T H.273, beside a profile or in place of one. A
// profile says more, except of HDR.
void set_colours(const Handle& handle, Bitmap& bitmap) {
  heif_color_profile_nclx* named = nullptr;
  std::shared_ptr<heif_color_profile_nclx> p;
  if (HEIF(image_handle_get_nclx_color_profile)(handle.get(), &named).code == heif_error_Ok) {
    p.reset(named, HEIF(nclx_color_profile_free));
  }
  if (p && set_hdr_codes(bitmap, std::string{static_cast<char>(p->color_primaries),
                                             static_cast<char>(p->transfer_characteristics)})) {
    return;
  }
  std::string icc(HEIF(image_handle_get_raw_color_profile_size)(handle.get()), '\0');
  if (!icc.empty()) {
    check(HEIF(image_handle_get_raw_color_profile)(handle.get(), icc.data()));
    set_profile(bitmap, icc);
  } else if (p && p->transfer_characteristics == heif_transfer_characteristic_linear) {
    set_primaries(bitmap, primaries_of(*p), 1);
  } else if (p && primaries_of(*p) != Primaries()) {
    set_primaries(bitmap, primaries_of(*p));
  }
}

// The first block of this type, and with this type of content if one is given.
std::string metadata_of(const Handle& handle, const char* type, std::string_view content) {
  std::vector<heif_item_id> ids(most_auxiliaries);
  ids.resize(HEIF(image_handle_get_list_of_metadata_block_IDs)(handle.get(), type, ids.data(),
                                                               most_auxiliaries));
  for (const heif_item_id id : ids) {
    if (content.empty() ||
        content == HEIF(image_handle_get_metadata_content_type)(handle.get(), id)) {
      std::string block(HEIF(image_handle_get_metadata_size)(handle.get(), id), '\0');
      return HEIF(image_handle_get_metadata)(handle.get(), id, block.data()).code == heif_error_Ok
                 ? block
                 : "";
    }
  }
  return {};
}

// Three of the four kinds that HEVC defines have white for near.
DepthScale scale_of(const Handle& primary, heif_item_id id) {
  const heif_depth_representation_info* info = nullptr;
  if (HEIF(image_handle_get_depth_image_representation_info)(primary.get(), id, &info) == 0) {
    return {};
  }
  const std::shared_ptr<const heif_depth_representation_info> owned(
      info, HEIF(depth_representation_info_free));
  if (info->depth_representation_type != heif_depth_representation_type_uniform_Z) {
    return {};
  }
  return {DepthScale::Kind::distance, info->has_z_near != 0 ? info->z_near : 0,
          info->has_z_far != 0 ? info->z_far : 0};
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

HeifFile::HeifFile(Bytes file) {
  check_decoder(file);
  const auto read = [this](Bytes bytes) {
    context_.reset(HEIF(context_alloc)(), HEIF(context_free));
    return HEIF(context_read_from_memory_without_copy)(context_.get(), bytes.data(), bytes.size(),
                                                       nullptr);
  };
  heif_error error = read(file);
  if (error.code != heif_error_Ok) {
    mended_ = without_tone_map(file);
    error = mended_ ? read(*mended_) : error;
  }
  // These are its words for a sound file in which two images share a third, or their metadata.
  const std::string_view cause = error.code != heif_error_Ok ? error.message : "";
  if (cause.find("Too many") != Bytes::npos ||
      cause.find("not correctly assigned") != Bytes::npos) {
    throw FileError(format_message(_("it needs libheif 1.18 or later, and %s is installed"),
                                   HEIF(get_version)()));
  }
  check(error);
  primary_ = handle_from(HEIF(context_get_primary_image_handle), context_.get());
}

Bitmap HeifFile::photo() const {
  Bitmap bitmap = decode_item(primary_, most_photo_pixels);
  set_colours(primary_, bitmap);
  return bitmap;
}

// The block starts with how far beyond those four bytes its TIFF header lies, which some writers
// get wrong.
std::string HeifFile::exif() const {
  using namespace std::string_view_literals;
  const std::string block = metadata_of(primary_, "Exif", "");
  return block.substr(std::min({block.find("II*\0"sv), block.find("MM\0*"sv), block.size()}));
}

std::string HeifFile::xmp() const {
  const std::string block = metadata_of(primary_, "mime", "application/rdf+xml");
  // Cameras pad it with zeros.
  return block.substr(0, block.find('\0'));
}

std::optional<HeifFile::Depth> HeifFile::depth() const {
  heif_item_id id = 0;
  if (HEIF(image_handle_get_list_of_depth_image_IDs)(primary_.get(), &id, 1) == 0) {
    return {};
  }
  return Depth{
      decode_item(handle_from(HEIF(image_handle_get_depth_image_handle), primary_.get(), id),
                  most_map_pixels),
      scale_of(primary_, id)};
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
