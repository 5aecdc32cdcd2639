#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <memory>
#include <vector>

#include "glue/i18n.h"
#include "sources/files/decode.h"
#include "sources/files/profiles.h"
#include "sources/files/samples.h"
#include "sources/files/tiff_tags.h"

namespace bokeh {
namespace {

using namespace std::string_view_literals;
using Kind = SampleType::Kind;

// libtiff takes memory for a whole tile, and a file may claim tiles of any size.
constexpr std::uint64_t largest_spare_tile = std::uint64_t{32} << 20;
constexpr int most_samples_per_pixel = 64;

// The first picture of a file in memory. libtiff prints nothing about it.
class TiffFile {
 public:
  TiffFile(Bytes file, std::size_t most_pixels) : file_(file) {
    const std::unique_ptr<TIFFOpenOptions, Releaser<TIFFOpenOptionsFree>> options(
        TIFFOpenOptionsAlloc());
    const TIFFErrorHandlerExtR ignore = [](TIFF*, void*, const char*, const char*, va_list) {
      return 1;
    };
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), ignore, nullptr);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), ignore, nullptr);
    // Nothing sound needs more at once than its own bytes, or a picture in 8-bit RGBA.
    TIFFOpenOptionsSetMaxSingleMemAlloc(
        options.get(), static_cast<tmsize_t>(file.size() + 4 * most_pixels + largest_spare_tile));
    tiff_.reset(TIFFClientOpenExt(
        "", "rm", this, read, [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; }, seek,
        [](thandle_t) { return 0; },
        [](thandle_t self) -> toff_t { return static_cast<TiffFile*>(self)->file_.size(); },
        nullptr, nullptr, options.get()));
    if (!tiff_) {
      throw_damaged();
    }
  }
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;

  TIFF* get() const { return tiff_.get(); }

  // The number must have the tag's own type.
  template <class Number = std::uint16_t>
  Number field(std::uint32_t tag, Number otherwise = 0) const {
    TIFFGetFieldDefaulted(get(), tag, &otherwise);
    return otherwise;
  }

 private:
  static tmsize_t read(thandle_t handle, void* to, tmsize_t count) {
    TiffFile& self = *static_cast<TiffFile*>(handle);
    const std::size_t copied =
        self.file_.copy(static_cast<char*>(to), count, std::min(self.at_, self.file_.size()));
    self.at_ += copied;
    return static_cast<tmsize_t>(copied);
  }

  static toff_t seek(thandle_t handle, toff_t offset, int whence) {
    TiffFile& self = *static_cast<TiffFile*>(handle);
    return self.at_ = offset + (whence == SEEK_CUR   ? self.at_
                                : whence == SEEK_END ? self.file_.size()
                                                     : 0);
  }

  Bytes file_;
  std::size_t at_ = 0;
  std::unique_ptr<TIFF, Releaser<TIFFClose>> tiff_;
};

// A raw file is a TIFF whose first picture is a thumbnail or a preview, with the sensor's numbers
// in a directory below. Canon marks its files instead.
bool is_raw(Bytes file) {
  const TiffTags tags(file);
  return part_of(file, 8, 3) == "CR\2" || tags.find(TIFFTAG_DNGVERSION) ||
         (tags.find(TIFFTAG_SUBIFD) && tags.find(TIFFTAG_MAKE) && tags.find(TIFFTAG_EXIFIFD) &&
          !tags.find(TIFFTAG_TILEWIDTH) &&
          (!tags.find(TIFFTAG_IMAGEWIDTH) ||
           (TiffFile(file, 0).field<std::uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE) !=
               0));
}

// How many samples of a pixel are its colour. 0 if they are not grey, RGB or CMYK.
int colours_of(const TiffFile& tiff) {
  switch (tiff.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK)) {
    case PHOTOMETRIC_MINISBLACK:
    case PHOTOMETRIC_MINISWHITE:
      return 1;
    case PHOTOMETRIC_RGB:
      return 3;
    case PHOTOMETRIC_SEPARATED:
      return 4;
    default:
      return 0;
  }
}

// As in GEGL's loader, the first extra sample is alpha, and floats have the profile's curve too.
std::string model_of(const TiffFile& tiff, int colours) {
  std::uint16_t count = 0;
  const std::uint16_t* extras = nullptr;
  TIFFGetField(tiff.get(), TIFFTAG_EXTRASAMPLES, &count, &extras);
  const int alpha = tiff.field(TIFFTAG_SAMPLESPERPIXEL) == colours     ? 0
                    : count > 0 && extras[0] == EXTRASAMPLE_ASSOCALPHA ? 2
                                                                       : 1;
  constexpr std::array greys{"Y' ", "Y'A ", "Y'aA "};
  constexpr std::array rgbs{"R'G'B' ", "R'G'B'A ", "R'aG'aB'aA "};
  constexpr std::array inks{"CMYK ", "CMYKA ", "CaMaYaKaA "};
  return (colours == 1 ? greys : colours == 3 ? rgbs : inks).at(alpha);
}

SampleType type_of(const TiffFile& tiff) {
  const int format = tiff.field(TIFFTAG_SAMPLEFORMAT);
  const int bits = tiff.field(TIFFTAG_BITSPERSAMPLE);
  const Kind kind = format == SAMPLEFORMAT_IEEEFP ? Kind::floating
                    : format == SAMPLEFORMAT_INT  ? Kind::signed_integer
                                                  : Kind::unsigned_integer;
  // An unsigned number runs from black to white whatever its width.
  const bool is_fraction = kind == Kind::unsigned_integer && bits == 32;
  return {kind, bits / 8, false, is_fraction ? 1.0 / UINT32_MAX : 1.0};
}

// A strip counts as a tile that is as wide as the picture.
Size tile_of(const TiffFile& tiff, Size size) {
  if (TIFFIsTiled(tiff.get()) == 0) {
    return {size.width, static_cast<int>(std::clamp<std::uint32_t>(
                            tiff.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), 1, size.height))};
  }
  const Size tile = checked_size(tiff.field<std::uint32_t>(TIFFTAG_TILEWIDTH),
                                 tiff.field<std::uint32_t>(TIFFTAG_TILELENGTH), most_photo_pixels);
  const bool is_padded = tile.width > size.width + 15 || tile.height > size.height + 15;
  if (is_padded && TIFFTileSize64(tiff.get()) > largest_spare_tile) {
    throw_damaged();
  }
  return tile;
}

void read_samples(const TiffFile& tiff, SampleType type, const Bitmap& bitmap) {
  const bool is_tiled = TIFFIsTiled(tiff.get()) != 0;
  const bool is_planar = tiff.field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
  const Size tile = tile_of(tiff, bitmap.size);
  const std::ptrdiff_t x_step =
      std::ptrdiff_t{type.bytes} * (is_planar ? 1 : tiff.field(TIFFTAG_SAMPLESPERPIXEL));
  const std::ptrdiff_t y_step = x_step * tile.width;
  const std::ptrdiff_t length = y_step * tile.height;
  const auto block = std::make_unique_for_overwrite<char[]>(length);  // NOLINT(*-c-arrays)
  const Samples samples{block.get(), type,   is_planar ? 1 : bitmap.channels(),
                        x_step,      y_step, type.bytes};
  const Rect all{0, 0, bitmap.size.width, bitmap.size.height};
  for (int plane = 0; plane < (is_planar ? bitmap.channels() : 1); ++plane) {
    for (int y = 0; y < all.height; y += tile.height) {
      for (int x = 0; x < all.width; x += tile.width) {
        const Rect area = intersect({x, y, tile.width, tile.height}, all);
        const tmsize_t count =
            is_tiled ? TIFFReadEncodedTile(tiff.get(), TIFFComputeTile(tiff.get(), x, y, 0, plane),
                                           block.get(), length)
                     : TIFFReadEncodedStrip(tiff.get(), TIFFComputeStrip(tiff.get(), y, plane),
                                            block.get(), length);
        if (count < y_step * area.height) {
          throw_damaged();
        }
        copy_samples(samples, bitmap, area, plane);
      }
    }
  }
}

// For a grey picture in which 0 is white.
void invert(const Bitmap& bitmap, SampleType type) {
  if (type.kind != Kind::unsigned_integer || type.bytes > 2) {
    return;
  }
  const std::span bytes = bitmap.samples<std::uint8_t>();
  const std::size_t step = bitmap.pixel_bytes();
  for (std::size_t i = 0; i < bytes.size(); i += step) {
    for (std::uint8_t& byte : bytes.subspan(i, type.bytes)) {
      byte = 255 - byte;
    }
  }
}

// libtiff turns palettes, YCbCr, Lab and samples of under 8 bits into 8-bit RGBA.
Bitmap read_converted(const TiffFile& tiff, Size size, bool is_grey, std::size_t most_pixels) {
  std::array<char, 1024> reason{};
  if (TIFFRGBAImageOK(tiff.get(), reason.data()) == 0) {
    throw FileError(format_message(_("libtiff cannot read it: %s"), reason.data()));
  }
  tile_of(tiff, size);  // For its check.
  const Bitmap packed(size, "R'aG'aB'aA u8", most_pixels);
  const std::span pixels = packed.samples<std::uint32_t>();
  // Asked for the file's own orientation, libtiff flips nothing.
  if (TIFFReadRGBAImageOriented(tiff.get(), size.width, size.height, pixels.data(),
                                tiff.field(TIFFTAG_ORIENTATION), 1) == 0) {
    throw_damaged();
  }
  const bool has_alpha =
      std::ranges::any_of(pixels, [](std::uint32_t pixel) { return TIFFGetA(pixel) != 255; });
  Bitmap bitmap(size, has_alpha ? "R'aG'aB'aA u8" : is_grey ? "Y' u8" : "R'G'B' u8", most_pixels);
  const int channels = bitmap.channels();
  std::uint8_t* sample = bitmap.row(0);
  for (const std::uint32_t pixel : pixels) {
    for (int channel = 0; channel < channels; ++channel) {
      *sample++ = static_cast<std::uint8_t>(pixel >> 8 * channel);
    }
  }
  return bitmap;
}

Bitmap read_pixels(const TiffFile& tiff, std::size_t most_pixels) {
  const Size size = checked_size(tiff.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                                 tiff.field<std::uint32_t>(TIFFTAG_IMAGELENGTH), most_pixels);
  const int colours = colours_of(tiff);
  const int count = tiff.field(TIFFTAG_SAMPLESPERPIXEL);
  if (count < colours || count > most_samples_per_pixel) {
    throw_damaged();
  }
  if (colours == 0 || tiff.field(TIFFTAG_BITSPERSAMPLE) % 8 != 0) {
    return read_converted(tiff, size, colours == 1, most_pixels);
  }
  const SampleType type = type_of(tiff);
  Bitmap bitmap(size, model_of(tiff, colours) + type.kept_as(), most_pixels);
  read_samples(tiff, type, bitmap);
  if (tiff.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK) ==
      PHOTOMETRIC_MINISWHITE) {
    invert(bitmap, type);
  }
  return bitmap;
}

}  // namespace

bool is_tiff(Bytes file) {
  return std::ranges::count(std::array{"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv},
                            file.substr(0, 4)) > 0;
}

Bitmap decode_tiff(Bytes file, std::size_t most_pixels) {
  if (is_raw(file)) {
    throw FileError(_("it is a camera's raw file. Develop it first, and save it as TIFF or JPEG"));
  }
  const TiffFile tiff(file, most_pixels);
  const std::uint16_t compression = tiff.field(TIFFTAG_COMPRESSION);
  if (TIFFIsCODECConfigured(compression) == 0) {
    const TIFFCodec* const codec = TIFFFindCODEC(compression);
    throw FileError(format_message(
        _("it is a TIFF with %s compression, which this build lacks. Save it with LZW or Deflate"),
        (codec != nullptr ? codec->name : std::to_string(compression)).c_str()));
  }
  Bitmap bitmap = read_pixels(tiff, most_pixels);
  std::uint32_t length = 0;
  const char* profile = nullptr;
  if (TIFFGetField(tiff.get(), TIFFTAG_ICCPROFILE, &length, &profile) != 0) {
    set_profile(bitmap, {profile, length});
  }
  return bitmap;
}

}  // namespace bokeh
