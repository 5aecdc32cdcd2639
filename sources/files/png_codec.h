// Owns libpng's state for one file in memory.
//
// libpng leaves a failed call by a jump to png_jmpbuf(). So a function that calls setjmp() begins
// nothing with a destructor after that.
#pragma once

#include <png.h>

#include <string>

#include "sources/files/bytes.h"

namespace bokeh {

// The file must outlive this. Throws std::bad_alloc.
class PngReader {
 public:
  explicit PngReader(Bytes file);
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader();

  png_structp png() const { return png_; }
  png_infop info() const { return info_; }

 private:
  Bytes rest_;
  png_structp png_;
  png_infop info_;
};

// It appends to a file, which must outlive it. Throws std::bad_alloc.
class PngWriter {
 public:
  explicit PngWriter(std::string& file);
  PngWriter(const PngWriter&) = delete;
  PngWriter& operator=(const PngWriter&) = delete;
  ~PngWriter();

  png_structp png() const { return png_; }
  png_infop info() const { return info_; }

  // Follows png_write_info(), and ends the file. The rows have no gaps between them, and their
  // samples are in this machine's byte order.
  void write_pixels(const void* rows) const;

 private:
  png_structp png_;
  png_infop info_;
};

}  // namespace bokeh
