// Both libraries leave a failed call by longjmp. So each function that sets its target holds
// nothing that needs destroying, and its caller owns all the memory.
#include "sources/files/decode.h"

#include <png.h>

#include <algorithm>
#include <array>
#include <bit>
#include <csetjmp>
#include <cstdio>
#include <cstdlib>
// After cstdio.
#include <jerror.h>
#include <jpeglib.h>

#include "sources/files/jpeg_segments.h"
#include "sources/files/profiles.h"

// NOLINTBEGIN(cert-err52-cpp)
namespace bokeh {
namespace {

class JpegDecoder {
 public:
  JpegDecoder() {
    info_.err = jpeg_std_error(&errors_);
    errors_.error_exit = give_up;
    errors_.emit_message = [](j_common_ptr info, int level) {
      // With these, libjpeg would go on and make up the pixels.
      const int code = info->err->msg_code;
      if (level < 0 &&
          (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE)) {
        give_up(info);
      }
    };
    progress_.progress_monitor = [](j_common_ptr info) {
      if (static_cast<JpegDecoder*>(info->client_data)->info_.input_scan_number > most_scans) {
        give_up(info);
      }
    };
    info_.client_data = this;
  }
  JpegDecoder(const JpegDecoder&) = delete;
  JpegDecoder& operator=(const JpegDecoder&) = delete;
  ~JpegDecoder() {
    jpeg_destroy_decompress(&info_);
    std::free(profile_);  // NOLINT(cppcoreguidelines-no-malloc): libjpeg has allocated it.
  }

  Bitmap decode(Bytes file, std::size_t most_pixels) {
    if (!read_header(file)) {
      throw_damaged();
    }
    // Adobe's files, which are the only CMYK ones about, hold each ink's inverse.
    const char* const encoding = info_.out_color_space == JCS_GRAYSCALE ? "Y' u8"
                                 : info_.out_color_space == JCS_CMYK    ? "cmyk u8"
                                                                        : "R'G'B' u8";
    Bitmap bitmap({static_cast<int>(info_.image_width), static_cast<int>(info_.image_height)},
                  encoding, most_pixels);
    if (info_.out_color_space == JCS_UNKNOWN || !read_pixels(bitmap)) {
      throw_damaged();
    }
    bitmap.format =
        with_profile(bitmap.format, {reinterpret_cast<const char*>(profile_), profile_bytes_});
    return bitmap;
  }

 private:
  // Cameras write ten or so, and each one takes a pass over the whole picture.
  static constexpr int most_scans = 100;

  static void give_up(j_common_ptr info) {
    std::longjmp(static_cast<JpegDecoder*>(info->client_data)->target_, 1);
  }

  bool read_header(Bytes file) {
    if (setjmp(target_) != 0) {
      return false;
    }
    jpeg_create_decompress(&info_);
    info_.progress = &progress_;
    jpeg_mem_src(&info_, reinterpret_cast<const unsigned char*>(file.data()), file.size());
    jpeg_save_markers(&info_, JPEG_APP0 + 2, 0xffff);
    jpeg_read_header(&info_, TRUE);
    info_.dct_method = JDCT_FLOAT;  // As in GEGL's loader, so that both give the same pixels.
    jpeg_read_icc_profile(&info_, &profile_, &profile_bytes_);
    return true;
  }

  bool read_pixels(Bitmap& bitmap) {
    if (setjmp(target_) != 0) {
      return false;
    }
    jpeg_start_decompress(&info_);
    while (info_.output_scanline < info_.output_height) {
      JSAMPROW row = &bitmap.pixels[info_.output_scanline * bitmap.row_bytes()];
      jpeg_read_scanlines(&info_, &row, 1);
    }
    return true;
  }

  jpeg_decompress_struct info_{};
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf target_{};
  JOCTET* profile_ = nullptr;
  unsigned profile_bytes_ = 0;
};

class PngDecoder {
 public:
  explicit PngDecoder(Bytes file)
      : rest_(file),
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
    constexpr std::array models{"Y'", "Y'A", "R'G'B'", "R'G'B'A"};
    const std::string encoding = std::string(models.at(png_get_channels(png_, info_) - 1)) +
                                 (png_get_bit_depth(png_, info_) == 16 ? " u16" : " u8");
    Bitmap bitmap({static_cast<int>(png_get_image_width(png_, info_)),
                   static_cast<int>(png_get_image_height(png_, info_))},
                  encoding.c_str(), most_pixels);
    std::vector<png_bytep> rows(bitmap.size.height);
    for (std::size_t y = 0; y < rows.size(); ++y) {
      rows[y] = &bitmap.pixels[y * bitmap.row_bytes()];
    }
    if (!read_pixels(rows.data())) {
      throw_damaged();
    }
    return bitmap;
  }

 private:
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
    png_read_info(png_, info_);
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

  Bytes rest_;
  png_structp png_;
  png_infop info_;
};

}  // namespace

Bitmap decode(Bytes file, std::size_t most_pixels) {
  return is_jpeg(file) ? JpegDecoder().decode(file, most_pixels)
                       : PngDecoder(file).decode(most_pixels);
}

}  // namespace bokeh
// NOLINTEND(cert-err52-cpp)
