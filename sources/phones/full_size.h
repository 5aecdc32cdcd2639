// Brings a phone's small unblurred photo to the size of the blurred one that viewers show.
#pragma once

#include "sources/files/bitmap.h"

namespace bokeh {

// Whether the two are 8-bit RGB and have one shape, and the unblurred one is the smaller.
bool can_reach_full_size(const Bitmap& unblurred, const Bitmap& visible);

// The unblurred photo, enlarged, with the visible one's finer detail wherever the phone has left
// that sharp. It keeps its own profile.
Bitmap at_full_size(const Bitmap& unblurred, const Bitmap& visible);

}  // namespace bokeh
