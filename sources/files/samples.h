// Copies raw numbers of any type, order and layout into a bitmap.
#pragma once

#include <cstddef>

#include "sources/files/bitmap.h"

namespace bokeh {

struct SampleType {
  enum class Kind { unsigned_integer, signed_integer, floating };

  Kind kind = Kind::unsigned_integer;
  int bytes = 1;
  bool is_swapped = false;  // Whether its bytes are in the other order than this machine's.
  double scale = 1;         // What a number is multiplied by if it has to become a float.

  // The type that a bitmap keeps it in, as babl names it: the same if that is u8, u16 or half, and
  // else float. Throws FileError if there is no such type.
  const char* kept_as() const;
};

// The steps are in bytes. The caller has checked that all the samples are there.
struct Samples {
  const char* first = nullptr;
  SampleType type;
  int channels = 1;
  std::ptrdiff_t x_step = 0;
  std::ptrdiff_t y_step = 0;
  std::ptrdiff_t channel_step = 0;
};

// Fills an area of the bitmap, from this channel on.
void copy_samples(const Samples& from, const Bitmap& to, Rect area, int first_channel = 0);

}  // namespace bokeh
