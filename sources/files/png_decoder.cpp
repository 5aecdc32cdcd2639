#include <array>
#include <bit>
#include <csetjmp>
#include <vector>

#include "sources/files/chunks.h"
#include "sources/files/decode.h"
#include "sources/files/png_codec.h"
#include "sources/files/profiles.h"

// NOLINTBEGIN(cert-err52-cpp)
namespace bokeh {
namespace {

class PngDecoder {
 public:
  explicit PngDecoder(Bytes file) : file_(file), reader_(file) {}

  Bitmap decode(std::size_t most_pixels) {
    if (!read_header()) {
      throw_damaged();
    }
    const Size size = checked_size(png_get_image_width(png_, info_),
                                   png_get_image_height(png_, info_), most_pixels);
    if (!choose_layout()) {
      throw_damaged();
    }
    constexpr std::array models{"Y'", "Y'A", "R'G'B'", "R'G'B'A"};
    const std::string encoding = std::string(models.at(png_get_channels(png_, info_) - 1)) +
                                 (png_get_bit_depth(png_, info_) == 16 ? " u16" : " u8");
    Bitmap bitmap(size, encoding, most_pixels);
    std::vector<png_bytep> rows(bitmap.size.height);
    for (int y = 0; y < bitmap.size.height; ++y) {
      rows[y] = bitmap.row(y);
    }
    if (!read_pixels(rows.data())) {
      throw_damaged();
    }
    set_colours(bitmap);
    return bitmap;
  }

 private:
  // The chunks rank as in GEGL's loader, which does not know the first.
  void set_colours(Bitmap& bitmap) const {
    if (set_hdr_codes(bitmap, png_chunk(file_, "cICP"))) {
      return;
    }
    png_charp name = nullptr;
    int compression = 0;
    png_bytep profile = nullptr;
    png_uint_32 length = 0;
    double gamma = 0;
    if (png_get_iCCP(png_, info_, &name, &compression, &profile, &length) != 0) {
      set_profile(bitmap, {reinterpret_cast<const char*>(profile), length});
    } else if (png_get_valid(png_, info_, PNG_INFO_sRGB) == 0 &&
               png_get_gAMA(png_, info_, &gamma) != 0 && gamma > 0) {
      Primaries p;
      png_get_cHRM(png_, info_, &p.white.x, &p.white.y, &p.red.x, &p.red.y, &p.green.x, &p.green.y,
                   &p.blue.x, &p.blue.y);
      set_primaries(bitmap, p, 1 / gamma);
    }
  }

  bool read_header() {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      return false;
    }
    png_read_info(png_, info_);
    return true;
  }

  bool choose_layout() {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      return false;
    }
    png_set_expand(png_);
    png_set_interlace_handling(png_);
    if (std::endian::native == std::endian::little) {
      png_set_swap(png_);
    }
    png_read_update_info(png_, info_);
    return true;
  }

  bool read_pixels(png_bytepp rows) {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      return false;
    }
    png_read_image(png_, rows);
    return true;
  }

  Bytes file_;
  PngReader reader_;
  png_structp png_ = reader_.png();
  png_infop info_ = reader_.info();
};

}  // namespace

Bitmap decode_png(Bytes file, std::size_t most_pixels) {
  return PngDecoder(file).decode(most_pixels);
}

}  // namespace bokeh
// NOLINTEND(cert-err52-cpp)
