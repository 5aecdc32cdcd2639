#include "tests/support/render.h"

#include <atomic>
#include <future>
#include <stdexcept>

#include "core/lens/blur.h"

namespace bokeh::test {
namespace {

Reader reader_within(const Picture& picture, Rect needed) {
  return [&picture, needed](Rect area, float* pixels) {
    if (!contains(needed, area)) {
      throw std::out_of_range("the filter reads more than it said it needs");
    }
    picture.read(area, pixels);
  };
}

}  // namespace

Workers threads(int count) {
  return [count](std::size_t jobs, const std::function<void(std::size_t)>& job) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
      for (std::size_t i = next++; i < jobs; i = next++) {
        job(i);
      }
    };
    std::vector<std::future<void>> others;
    for (int i = 1; i < count; ++i) {
      others.push_back(std::async(std::launch::async, work));
    }
    work();
    for (std::future<void>& other : others) {
      other.get();
    }
  };
}

Image image_of(const Picture& picture) {
  return {picture.area, picture.colours, true};
}

Picture render(Filter& filter, const Picture& input, const RenderOptions& options) {
  Picture output(filter.extent(), input.colours);
  for (const Rect piece : tiles_over(output.area, options.request)) {
    const Rect area = intersect(piece, output.area);
    Host host{reader_within(input, filter.needs(area)),
              {},
              [&](Rect part, const float* pixels) { output.write(part, pixels); },
              threads(options.threads)};
    if (options.map != nullptr) {
      host.read_map = reader_within(*options.map, filter.needs_of_map(area));
    }
    filter.render(host, area);
  }
  return output;
}

Picture blur(const Picture& input, const LensSettings& settings, const RenderOptions& options) {
  return render(*make_blur(image_of(input), settings), input, options);
}

}  // namespace bokeh::test
