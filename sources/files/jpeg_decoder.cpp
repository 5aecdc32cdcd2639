#include <algorithm>
#include <cstdlib>

#include "glue/i18n.h"
#include "sources/files/decode.h"
#include "sources/files/jpeg_failure.h"
#include "sources/files/profiles.h"
// After jpeg_failure.h, which brings libjpeg's version.
#include <jerror.h>

// NOLINTBEGIN(cert-err52-cpp)
namespace bokeh {
namespace {

class JpegDecoder {
 public:
  JpegDecoder() {
    info_.err = failure_.install();
    failure_.manager.emit_message = [](j_common_ptr info, int level) {
      const int code = level < 0 ? info->err->msg_code : 0;
      // With these, libjpeg would go on and make up the pixels.
      if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE) {
        JpegFailure::give_up(info);
      }
      static_cast<JpegDecoder*>(info->client_data)->lacks_end_ |= code == JWRN_JPEG_EOF;
    };
    progress_.progress_monitor = [](j_common_ptr info) {
      if (static_cast<JpegDecoder*>(info->client_data)->info_.input_scan_number > most_scans) {
        JpegFailure::give_up(info);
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
      refuse();
    }
    // Adobe's files, which are the only CMYK ones about, hold each ink's inverse.
    const char* const encoding = info_.out_color_space == JCS_GRAYSCALE ? "Y' u8"
                                 : info_.out_color_space == JCS_CMYK    ? "cmyk u8"
                                                                        : "R'G'B' u8";
    Bitmap bitmap({static_cast<int>(info_.image_width), static_cast<int>(info_.image_height)},
                  encoding, most_pixels);
    if (info_.out_color_space == JCS_UNKNOWN || !read_pixels(bitmap) ||
        (lacks_end_ && !has_all_scans())) {
      refuse();
    }
    set_profile(bitmap, {reinterpret_cast<const char*>(profile_), profile_bytes_});
    return bitmap;
  }

 private:
  // Cameras write ten or so, and each one takes a pass over the whole picture.
  static constexpr int most_scans = 100;

  [[noreturn]] void refuse() const {
    if (failure_.manager.msg_code == JERR_BAD_PRECISION ||
        failure_.manager.msg_code == JERR_SOF_UNSUPPORTED) {
      throw FileError(_("it is a lossless JPEG or one of over 8 bits, which cannot be read"));
    }
    throw_damaged();
  }

  // Whether a file that lacks its end marker lacks nothing else. libjpeg itself notices only a
  // Huffman-coded scan that is cut short, and not one that is missing.
  bool has_all_scans() const {
    if (info_.arith_code != FALSE) {
      return false;
    }
    if (info_.progressive_mode == FALSE) {
      return info_.comps_in_scan == info_.num_components ||
             info_.input_scan_number >= info_.num_components;
    }
    return std::all_of(
        info_.coef_bits, info_.coef_bits + info_.num_components,
        [](const auto& missing_bits) { return std::ranges::count(missing_bits, 0) == DCTSIZE2; });
  }

  bool read_header(Bytes file) {
    if (setjmp(failure_.exit) != 0) {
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
    if (setjmp(failure_.exit) != 0) {
      return false;
    }
    jpeg_start_decompress(&info_);
    while (info_.output_scanline < info_.output_height) {
      JSAMPROW row = bitmap.row(static_cast<int>(info_.output_scanline));
      jpeg_read_scanlines(&info_, &row, 1);
    }
    return true;
  }

  jpeg_decompress_struct info_{};
  JpegFailure failure_;
  jpeg_progress_mgr progress_{};
  JOCTET* profile_ = nullptr;
  unsigned profile_bytes_ = 0;
  bool lacks_end_ = false;
};

}  // namespace

Bitmap decode_jpeg(Bytes file, std::size_t most_pixels) {
  return JpegDecoder().decode(file, most_pixels);
}

}  // namespace bokeh
// NOLINTEND(cert-err52-cpp)
