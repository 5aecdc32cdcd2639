// Runs the core's filters on pictures, with no GEGL.
#pragma once

#include "core/lens/settings.h"
#include "core/tiles/filter.h"
#include "tests/support/pictures.h"

namespace bokeh::test {

// Starts this many threads for each call; 1 runs the jobs in order on the caller's.
Workers threads(int count);

// The picture's area starts at (0, 0).
Image image_of(const Picture& picture);

struct RenderOptions {
  Size request{1 << 28, 1 << 28};  // The extent is asked for in pieces of this size.
  int threads = 1;
  const Picture* map = nullptr;
};

// Throws if the filter reads anything that it did not say it needs.
Picture render(Filter& filter, const Picture& input, const RenderOptions& options = {});

// make_blur(), then render().
Picture blur(const Picture& input, const LensSettings& settings, const RenderOptions& options = {});

}  // namespace bokeh::test
