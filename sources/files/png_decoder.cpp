// libpng leaves a failed call by longjmp. So each function that sets its target holds nothing that
// needs destroying, and its caller owns all the memory.
#include <png.h>

#include <algorithm>
#include <array>
#include <bit>
#include <csetjmp>
#include <vector>

#include "sources/files/chunks.h"
#include "sources/files/decode.h"
#include "sources/files/profiles.h"

// NOLINTBEGIN(cert-err52-cpp)
namespace bokeh {
namespace {

class PngDecoder {
 public:
  explicit PngDecoder(Bytes file)
      : file_(file),
        rest_(file),
        png_(png_create_read_struct(
            PNG_LIBPNG_VER_STRING, nullptr,
            [](png_structp png, png_const_charp) { png_longjmp(png, 1); },
            [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  PngDecoder(const PngDecoder&) = delete;
  PngDecoder& operator=(const PngDecoder&) = delete;
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

  Bitmap decode(std::size_t most_pixels) {
    if (info_ == nullptr || !read_header()) {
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

  static void read_more(png_structp png, png_bytep to, std::size_t count) {
    Bytes& rest = *static_cast<Bytes*>(png_get_io_ptr(png));
    if (count > rest.size()) {
      png_longjmp(png, 1);
    }
    std::copy_n(rest.data(), count, to);
    rest.remove_prefix(count);
  }

  bool read_header() {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      return false;
    }
    png_set_read_fn(png_, &rest_, read_more);
    png_set_benign_errors(png_, 1);
    png_set_option(png_, PNG_SKIP_sRGB_CHECK_PROFILE, PNG_OPTION_ON);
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
  Bytes rest_;
  png_structp png_;
  png_infop info_;
};

}  // namespace

Bitmap decode_png(Bytes file, std::size_t most_pixels) {
  return PngDecoder(file).decode(most_pixels);
}

}  // namespace bokeh
// NOLINTEND(cert-err52-cpp)
