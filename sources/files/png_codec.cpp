#include "sources/files/png_codec.h"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <new>

namespace bokeh {
namespace {

[[noreturn]] void leave(png_structp png, png_const_charp /*reason*/) {
  png_longjmp(png, 1);
}

void ignore(png_structp /*png*/, png_const_charp /*warning*/) {}

void read_more(png_structp png, png_bytep target, std::size_t count) {
  Bytes& rest = *static_cast<Bytes*>(png_get_io_ptr(png));
  if (count > rest.size()) {
    png_longjmp(png, 1);
  }
  std::copy_n(rest.data(), count, target);
  rest.remove_prefix(count);
}

void write_more(png_structp png, png_bytep bytes, std::size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))
      ->append(reinterpret_cast<const char*>(bytes), count);
}

}  // namespace

PngReader::PngReader(Bytes file)
    : rest_(file),
      png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, leave, ignore)),
      info_(png_create_info_struct(png_)) {
  if (info_ == nullptr) {
    png_destroy_read_struct(&png_, nullptr, nullptr);
    throw std::bad_alloc();
  }
  png_set_read_fn(png_, &rest_, read_more);
  png_set_benign_errors(png_, 1);
  png_set_option(png_, PNG_SKIP_sRGB_CHECK_PROFILE, PNG_OPTION_ON);
}

PngReader::~PngReader() {
  png_destroy_read_struct(&png_, &info_, nullptr);
}

PngWriter::PngWriter(std::string& file)
    : png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, leave, ignore)),
      info_(png_create_info_struct(png_)) {
  if (info_ == nullptr) {
    png_destroy_write_struct(&png_, nullptr);
    throw std::bad_alloc();
  }
  png_set_write_fn(png_, &file, write_more, [](png_structp) {});
  png_set_benign_errors(png_, 1);
  png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  png_set_option(png_, PNG_SKIP_sRGB_CHECK_PROFILE, PNG_OPTION_ON);
  // After Paeth's filter a photo or a map is runs and small numbers. zlib's search for more would
  // find little, and take most of the time.
  png_set_filter(png_, PNG_FILTER_TYPE_BASE, PNG_FILTER_PAETH);
  png_set_compression_strategy(png_, Z_RLE);
}

PngWriter::~PngWriter() {
  png_destroy_write_struct(&png_, &info_);
}

void PngWriter::write_pixels(const void* rows) const {
  if constexpr (std::endian::native == std::endian::little) {
    png_set_swap(png_);
  }
  const std::size_t row_bytes = png_get_rowbytes(png_, info_);
  for (std::size_t y = 0; y < png_get_image_height(png_, info_); ++y) {
    png_write_row(png_, static_cast<png_const_bytep>(rows) + y * row_bytes);
  }
  png_write_end(png_, nullptr);
}

}  // namespace bokeh
