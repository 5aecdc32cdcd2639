// Gives a bitmap the colours that its file names, which may be damaged. Safe between threads.
#pragma once

#include <optional>

#include "sources/files/bitmap.h"

namespace bokeh {

struct Chromaticity {
  double x = 0;
  double y = 0;

  bool operator==(const Chromaticity&) const = default;
};

// These are sRGB's.
struct Primaries {
  Chromaticity white{0.3127, 0.3290};
  Chromaticity red{0.64, 0.33};
  Chromaticity green{0.30, 0.60};
  Chromaticity blue{0.15, 0.06};

  bool operator==(const Primaries&) const = default;
};

// An ICC profile that is damaged, or is for another kind of picture, is passed over. One that babl
// cannot use is kept with the bitmap, whose numbers then count as sRGB's.
void set_profile(Bitmap& bitmap, Bytes icc);

// With no gamma, the curve is sRGB's. Primaries that span no colours are passed over.
void set_primaries(Bitmap& bitmap, const Primaries& primaries, std::optional<double> gamma = {});

// `codes` starts with two bytes from ITU-T H.273, for the primaries and the transfer, as in PNG's
// cICP, ICC's cicp and HEIF's nclx. False, and nothing changes, unless the transfer is PQ or HLG.
bool set_hdr_codes(Bitmap& bitmap, Bytes codes);

}  // namespace bokeh
