// A result's pixels, as its file will store them.
#pragma once

#include <babl/babl.h>

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>

#include "core/plane/rect.h"

namespace bokeh::command {

// The finer come later.
enum class Sample { u8, u16, half, single };

// What a format can hold.
struct Capacity {
  Sample coarsest = Sample::u8;
  Sample finest = Sample::u8;
  bool has_alpha = true;
  bool has_grey = true;
  bool is_scene_linear = false;  // It stores light, with alpha multiplied in.
  bool is_lossy = false;
  int longest_side = 1 << 30;
};

// How the samples of a file are to be understood.
struct Encoding {
  Sample sample = Sample::u8;
  const Babl* floats = nullptr;  // The same numbers before they are rounded.
  bool is_flattened = false;     // Alpha is among those floats, but not in the file.
  bool is_lossy = false;
  std::string profile = {};  // Empty for sRGB.
};

// As near to the photo's own depth, channels and profile as the format allows.
Encoding encoding_for(const Babl* photo, const std::string& profile, bool has_alpha,
                      const Capacity& capacity);
// A map's numbers go into the file as they are, and finely.
Encoding encoding_for_map(const Capacity& capacity);

class Raster {
 public:
  // The pixels are left unset.
  Raster(Size size, Encoding encoding);

  // Sets whole rows, from pixels in any format of babl's. Threads may set different rows at once.
  void set_rows(int first, int count, const Babl* format, const void* pixels);

  Size size() const { return size_; }
  const Encoding& encoding() const { return encoding_; }
  // Alpha is the last of two or four.
  int channels() const { return channels_; }
  bool is_grey() const { return channels_ < 3; }
  bool has_alpha() const { return channels_ % 2 == 0; }
  bool has_lost_transparency() const { return has_lost_transparency_; }

  std::size_t sample_bytes() const;
  std::size_t row_bytes() const { return sample_bytes() * channels_ * size_.width; }
  // The rows follow each other, and their samples are in this machine's byte order. It is not
  // const, since the libraries take no such pointer.
  std::uint8_t* row(int y) const { return pixels_.get() + y * row_bytes(); }

 private:
  void flatten(float* pixels);
  void round_row(const float* numbers, int y) const;

  Size size_;
  Encoding encoding_;
  int channels_;
  std::unique_ptr<std::uint8_t[]> pixels_;
  std::atomic<bool> has_lost_transparency_ = false;
};

}  // namespace bokeh::command
