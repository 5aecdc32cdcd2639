#include "plugin/gegl/finished_tiles.h"

#include <utility>

#include "glue/rectangle.h"
#include "plugin/gegl/write_pixels.h"

namespace bokeh {
namespace {

// 24 MP of RGBA floats. That leaves room in the cache for a scene, and for a render under way.
constexpr std::size_t most_bytes = 390'000'000;

}  // namespace

std::size_t bytes_of(const FinishedTile& tile) {
  return from_gegl(*gegl_buffer_get_extent(tile.pixels.get())).count() *
         babl_format_get_bytes_per_pixel(gegl_buffer_get_format(tile.pixels.get()));
}

bool FinishedTiles::admit(Rect tile) {
  const std::size_t bytes = tile.count() * babl_format_get_bytes_per_pixel(output_format_);
  const std::lock_guard lock(mutex_);
  if (admitted_bytes_ + bytes <= most_bytes && admitted_.insert(tile).second) {
    admitted_bytes_ += bytes;
  }
  return admitted_.contains(tile);
}

// A layer is drawn from top to bottom, so the tile that was used longest ago is the one that is
// needed next. Holding them all makes the cache drop something else.
FinishedTiles::Request::Request(FinishedTiles& all, GeglBuffer* output, Rect area)
    : all_(all), output_(output), area_(area) {
  const std::lock_guard lock(all.mutex_);
  for (const Rect tile : all.admitted_) {
    held_.push_back(all.tiles_.find(tile));
  }
}

void FinishedTiles::Request::serve(Host& host) {
  host.write = [this](Rect area, const float* pixels) { write(area, pixels); };
  host.keeper = Keeper{[this](Rect tile, Checksum checksum) { return reuse(tile, checksum); },
                       [this](Rect tile) { finish(tile); }};
}

bool FinishedTiles::Request::reuse(Rect tile, Checksum checksum) {
  if (const auto kept = all_.tiles_.find(tile); kept && kept->checksum == checksum) {
    deliver(tile, *kept);
    return true;
  }
  all_.tiles_.spend(tile, 1);
  const GeglRectangle area = to_gegl(shift(tile, all_.x_, all_.y_));
  Owned<GeglBuffer> pixels(gegl_buffer_new(&area, all_.output_format_));
  under_way_[snap(tile, kept_tile)] = {std::move(pixels), checksum};
  return false;
}

void FinishedTiles::Request::write(Rect area, const float* pixels) const {
  write_pixels(under_way_.at(snap(area, kept_tile)).pixels.get(),
               to_gegl(shift(area, all_.x_, all_.y_)), 0, all_.written_format_, pixels);
}

void FinishedTiles::Request::finish(Rect tile) {
  FinishedTile finished = std::move(under_way_.extract(snap(tile, kept_tile)).mapped());
  all_.tiles_.spend(tile, 1);
  const auto kept = all_.tiles_.get(tile, [&](Rect) { return std::move(finished); });
  if (all_.admit(tile)) {
    held_.push_back(kept);
  }
  deliver(tile, *kept);
}

void FinishedTiles::Request::deliver(Rect tile, const FinishedTile& finished) const {
  const GeglRectangle part = to_gegl(shift(intersect(tile, area_), all_.x_, all_.y_));
  gegl_buffer_copy(finished.pixels.get(), &part, GEGL_ABYSS_NONE, output_, &part);
  if (!all_.admit(tile)) {
    all_.tiles_.spend(tile, share_of(tile, area_));
  }
}

}  // namespace bokeh
