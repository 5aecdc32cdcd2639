#include "core/lens/edges.h"

#include <algorithm>
#include <vector>

#include "core/plane/scratch.h"

namespace bokeh {
namespace {

// Along one axis, `length` pixels from `at` on repeat the `period` pixels from `source` on,
// starting `phase` pixels into them.
struct Run {
  int at = 0;
  int length = 0;
  int source = 0;
  int period = 0;
  int phase = 0;
};

std::vector<Run> clamped_runs(int first, int end, int size) {
  const int inside = std::clamp(0, first, end);
  const int after = std::clamp(size, first, end);
  std::vector<Run> runs{{first, inside - first, 0, 1},
                        {inside, after - inside, inside, after - inside},
                        {after, end - after, size - 1, 1}};
  std::erase_if(runs, [](const Run& run) { return run.length == 0; });
  return runs;
}

std::vector<Run> wrapped_runs(int first, int end, int size) {
  const int phase = first - floor_div(first, size) * size;
  const int length = end - first;
  if (length >= size) {
    return {{first, length, 0, size, phase}};
  }
  const int before_seam = std::min(length, size - phase);
  std::vector<Run> runs{{first, before_seam, phase, before_seam}};
  if (before_seam < length) {
    runs.push_back({first + before_seam, length - before_seam, 0, length - before_seam});
  }
  return runs;
}

// Fills a row with a repeating one, doubling what is there already.
void repeat_row(const float* source, const Run& run, std::ptrdiff_t channels, float* row) {
  const int head = std::min(run.length, run.period - run.phase);
  int done = std::min(run.length, run.period);
  std::copy_n(source + run.phase * channels, head * channels, row);
  std::copy_n(source, (done - head) * channels, row + head * channels);
  for (; done < run.length; done *= 2) {
    std::copy_n(row, std::min(done, run.length - done) * channels, row + done * channels);
  }
}

void read_runs(const Reader& read, std::ptrdiff_t channels, const Run& across, const Run& down,
               Rect area, float* pixels) {
  const Rect source{across.source, down.source, across.period, down.period};
  const auto piece = scratch<float>(source.count() * channels);
  read(source, piece.get());
  for (int y = 0; y < down.length; ++y) {
    const std::ptrdiff_t from = (down.phase + y) % down.period;
    const std::ptrdiff_t to = down.at + y - area.y;
    repeat_row(piece.get() + from * source.width * channels, across, channels,
               pixels + (to * area.width + across.at - area.x) * channels);
  }
}

bool repeats(Edges edges) {
  return edges == Edges::clamp || edges == Edges::wrap;
}

// The area, with each axis on which it leaves the bounds stretched over all of them.
Rect wrap_around(Rect area, Rect bounds) {
  const bool across = area.x < bounds.x || area.right() > bounds.right();
  const bool down = area.y < bounds.y || area.bottom() > bounds.bottom();
  return {across ? bounds.x : area.x, down ? bounds.y : area.y, across ? bounds.width : area.width,
          down ? bounds.height : area.height};
}

}  // namespace

void read_extended(const Reader& read, const Image& image, Edges edges, Rect area, float* pixels) {
  const Rect inside = intersect(area, image.bounds);
  if (inside == area) {
    read(area, pixels);
  } else if (image.bounded && repeats(edges)) {
    const auto runs = edges == Edges::clamp ? clamped_runs : wrapped_runs;
    for (const Run& down : runs(area.y, area.bottom(), image.bounds.height)) {
      for (const Run& across : runs(area.x, area.right(), image.bounds.width)) {
        read_runs(read, image.channels(), across, down, area, pixels);
      }
    }
  } else {
    std::fill_n(pixels, area.count() * image.channels(), 0.0F);
    if (!inside.empty()) {
      read_runs(read, image.channels(), {inside.x, inside.width, inside.x, inside.width},
                {inside.y, inside.height, inside.y, inside.height}, area, pixels);
    }
  }
}

Rect read_for(Rect area, const Image& image, Edges edges) {
  const Rect bounds = image.bounds;
  if (area.empty() || !image.bounded || !repeats(edges)) {
    return intersect(area, bounds);
  }
  if (edges == Edges::wrap) {
    return wrap_around(area, bounds);
  }
  return between(std::clamp(area.x, 0, bounds.width - 1), std::clamp(area.y, 0, bounds.height - 1),
                 std::clamp(area.right(), 1, bounds.width),
                 std::clamp(area.bottom(), 1, bounds.height));
}

Rect extent_of(const Image& image, const LensSettings& settings, const Planner& planner) {
  if (settings.clip_extent || !image.bounded) {
    return image.bounds;
  }
  return grow(image.bounds, planner.reach(widest_radius(settings.radius, settings.fringe)));
}

Rect within_reach(Rect pixels, Size reach, const Image& image, Edges edges, Rect extent) {
  const Rect near = grow(pixels, reach);
  const bool wraps = edges == Edges::wrap && image.bounded && !near.empty();
  return intersect(wraps ? wrap_around(near, image.bounds) : near, extent);
}

}  // namespace bokeh
