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

// The same tiles, which come row by row, in fewer rectangles.
std::vector<Rect> merged(std::vector<Rect> tiles) {
  for (int round = 0; round < 2; ++round) {
    std::vector<Rect> larger;
    for (const Rect tile : tiles) {
      const auto joins = [tile](Rect other) {
        return enclose(tile, other).count() == tile.count() + other.count();
      };
      if (const auto found = std::ranges::find_if(larger, joins); found != larger.end()) {
        *found = enclose(*found, tile);
      } else {
        larger.push_back(tile);
      }
    }
    tiles = std::move(larger);
  }
  return tiles;
}

}  // namespace

Rect TiledFilter::whole_tiles_over(Rect area) const {
  return intersect(snap(area, kept_tile), extent());
}

Rect TiledFilter::needs_now(Rect area, bool keeps_tiles) {
  const Rect drawn = keeps_tiles ? whole_tiles_over(area) : area;
  const auto in_whole_cells = [&](Rect pixels) {
    return keeps_tiles ? intersect(snap(pixels, checksum_cell), bounds_) : pixels;
  };
  // With several batches, the first could push out of the cache what the last counts on.
  if (!is_one_batch(drawn)) {
    return in_whole_cells(needs(drawn));
  }
  Promise promise{area, current_generation(), {}};
  const auto& [pipeline, checksums] = promise.generation;
  std::optional<Rect> reads = pipeline->reads(drawn, promise.holds);
  if (!reads) {
    return in_whole_cells(needs(drawn));
  }
  if (keeps_tiles) {
    for (const Rect cell :
         checksums->missing(intersect(pipeline->sources_of(drawn), needs(drawn)))) {
      reads = enclose(*reads, cell);
    }
  }
  const std::lock_guard lock(mutex_);
  std::swap(promise_, promise);
  return in_whole_cells(*reads);
}

void TiledFilter::render(const Host& host, Rect area) {
  const Promise promise = take_promise(area);
  const Generation generation =
      promise.generation.pipeline ? promise.generation : current_generation();
  for (const Rect batch : batches_of(host.keeper ? whole_tiles_over(area) : area)) {
    if (host.keeper) {
      render_changed(host, generation, batch);
    } else {
      generation.pipeline->render(host, batch);
    }
  }
  count_written(area);
}

void TiledFilter::render_changed(const Host& given, const Generation& generation,
                                 Rect batch) const {
  const Pipeline& pipeline = *generation.pipeline;
  const CellChecksums& cells = *generation.checksums;
  Host host = given;
  host.checksum = [&](Rect area) { return cells.of(given, area); };

  const std::vector<Rect> tiles = tiles_over(batch, kept_tile, batch);
  std::vector<Checksum> sums;
  sums.reserve(tiles.size());
  for (const Rect tile : tiles) {
    sums.push_back(pipeline.measures(host, tile));
  }
  const auto sources_of = [&](Rect area) {
    return intersect(pipeline.sources_of(area), needs(area));
  };
  cells.take(given, sources_of(batch));
  std::vector<Rect> changed;
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    if (!host.keeper->reuse(tiles[i], combined(sums[i], host.checksum(sources_of(tiles[i]))))) {
      changed.push_back(tiles[i]);
    }
  }
  for (const Rect part : merged(changed)) {
    pipeline.render(host, part);
  }
  for (const Rect tile : changed) {
    host.keeper->finish(tile);
  }
}

void TiledFilter::forget() {
  const std::lock_guard lock(mutex_);
  generation_ = {};
}

TiledFilter::Generation TiledFilter::current_generation() {
  const std::lock_guard lock(mutex_);
  if (!generation_.pipeline) {
    generation_ = {make_pipeline(), std::make_shared<const CellChecksums>(bounds_)};
    written_ = 0;
  }
  return generation_;
}

TiledFilter::Promise TiledFilter::take_promise(Rect area) {
  const std::lock_guard lock(mutex_);
  Promise promise = std::exchange(promise_, {});
  return promise.area == area ? std::move(promise) : Promise();
}

// A host that has been given the whole picture needs no stage of it again. If it asks again, it is
// for the next frame, whose pixels it may have overwritten without a word.
void TiledFilter::count_written(Rect area) {
  const std::lock_guard lock(mutex_);
  written_ += area.count();
  if (written_ >= extent().count()) {
    generation_ = {};
  }
}

}  // namespace bokeh
