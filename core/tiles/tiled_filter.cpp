#include "core/tiles/tiled_filter.h"

#include <algorithm>
#include <utility>

namespace bokeh {
namespace {

// A batch spans a 24 MP photo, and has enough tiles to keep the threads busy.
constexpr Size batch_size{6144, 512};

// A request of about a batch's size is one, wherever it lies.
bool is_one_batch(Rect area) {
  return area.width <= batch_size.width && area.height <= batch_size.width &&
         area.width * area.height <= batch_size.width * batch_size.height;
}

// Down one column at a time, since each batch shares the most with the one below it.
std::vector<Rect> batches_of(Rect area) {
  if (is_one_batch(area)) {
    return {area};
  }
  std::vector<Rect> batches = tiles_over(area, batch_size, area);
  std::ranges::stable_sort(batches, {}, &Rect::x);
  return batches;
}

}  // namespace

Rect TiledFilter::needs_now(Rect area) {
  // With several batches, the first could push out of the cache what the last counts on.
  if (!is_one_batch(area)) {
    return needs(area);
  }
  Promise promise{area, current_pipeline(), {}};
  const std::optional<Rect> reads = promise.pipeline->reads(area, promise.holds);
  if (!reads) {
    return needs(area);
  }
  const std::lock_guard lock(mutex_);
  std::swap(promise_, promise);
  return *reads;
}

void TiledFilter::render(const Host& host, Rect area) {
  const Promise promise = take_promise(area);
  const auto pipeline = promise.pipeline ? promise.pipeline : current_pipeline();
  for (const Rect batch : batches_of(area)) {
    pipeline->render(host, batch);
  }
  count_written(area);
}

void TiledFilter::forget() {
  const std::lock_guard lock(mutex_);
  pipeline_.reset();
}

std::shared_ptr<const Pipeline> TiledFilter::current_pipeline() {
  const std::lock_guard lock(mutex_);
  if (!pipeline_) {
    pipeline_ = make_pipeline();
    written_ = 0;
  }
  return pipeline_;
}

TiledFilter::Promise TiledFilter::take_promise(Rect area) {
  const std::lock_guard lock(mutex_);
  Promise promise = std::exchange(promise_, {});
  return promise.area == area ? std::move(promise) : Promise();
}

// A host that has been given the whole picture needs none of it again. If it asks again, it is for
// the next frame, whose pixels it may have overwritten without a word.
void TiledFilter::count_written(Rect area) {
  const std::lock_guard lock(mutex_);
  written_ += area.count();
  if (written_ >= extent().count()) {
    pipeline_.reset();
  }
}

}  // namespace bokeh
