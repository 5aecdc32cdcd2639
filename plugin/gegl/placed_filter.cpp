#include "plugin/gegl/placed_filter.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/depth/map/settings.h"
#include "core/tiles/checksums.h"
#include "glue/buffer_host.h"
#include "glue/formats.h"
#include "glue/workers.h"
#include "plugin/gegl/gimp_graph.h"
#include "plugin/gegl/lens_settings.h"
#include "plugin/gegl/write_pixels.h"
#include "sources/files/bitmap.h"

namespace bokeh {
namespace {

// GEGL's infinite plane is often moved or partly cropped, so anything of its order counts as one.
bool is_bounded(Rect bounds) {
  return std::max(bounds.width, bounds.height) < everywhere.right() / 2;
}

int within_everywhere(std::int64_t coordinate) {
  return static_cast<int>(std::clamp<std::int64_t>(coordinate, everywhere.x, everywhere.right()));
}

Source at_level(Source source, int level) {
  if (is_bounded(source.bounds)) {
    source.bounds = at_level(source.bounds, level);
  }
  return source;
}

// GEGL does not say which level it will ask for, and a filter for a coarser one remembers nothing.
bool may_render_mipmaps() {
  gboolean may = FALSE;
  g_object_get(gegl_config(), "mipmap-rendering", &may, nullptr);
  return may != FALSE;
}

// The gegl and bokeh commands draw each picture once, so kept tiles would be of no use. gegl never
// frees its graph, and would also complain of them as leaks when it ends.
bool is_in_command() {
  const char* const name = g_get_prgname();
  return g_strcmp0(name, "gegl") == 0 || g_strcmp0(name, "gegl.exe") == 0 ||
         g_strcmp0(name, "bokeh") == 0;
}

// The splines of a coarser level reach a few of its samples further than the kernel does.
constexpr Size mipmap_margin{256, 256};

// GIMP's masks and channels have one number, which is never converted. Distances stay linear.
bool is_layer_of_nearness(const Sources& sources, const PropertyValues& values) {
  return is_in_gimp() && sources.map.format != nullptr &&
         babl_format_get_n_components(sources.map.format) > 1 &&
         values.choice<DepthKind>("depth-kind") == DepthKind::nearness;
}

struct Interrupted {};

void stop_if_cancelled(GCancellable* interrupter) {
  if (is_cancelled(interrupter)) {
    throw Interrupted();
  }
}

}  // namespace

PlacedFilter::PlacedFilter(const OperationKind& kind, const PropertyValues& values,
                           const Sources& sources, const Keepsakes& keepsakes, int level)
    : sources_{at_level(sources.input, level), at_level(sources.map, level),
               at_level(sources.layer, level)},
      level_(level) {
  const Source& input = sources_.input;
  if (is_bounded(input.bounds)) {
    origin_x_ = input.bounds.x;
    origin_y_ = input.bounds.y;
  }
  const int colours = babl_format_get_n_components(working_format(input.format)) - 1;
  Image image = image_of(input, colours);
  Image full_size = image_of(sources.input, colours);
  image.layer = to_core(intersect(sources_.layer, input.bounds));
  full_size.layer = intersect(sources.layer, sources.input.bounds);
  const Rect frame = layer_of(full_size);
  LensSettings lens =
      kind.gives_depth ? LensSettings() : settled(read_lens_settings(values, frame), colours);
  lens.radius = std::ldexp(lens.radius, -level);
  FilterInputs inputs{values, lens, image, {}, keepsakes};
  if (!sources.map.bounds.empty()) {
    inputs.map = image_of(sources_.map, 1);
    map_numbers_ =
        is_layer_of_nearness(sources, values) ? as_seen(sources.map.format) : sources.map.format;
  }
  written_format_ = kind.gives_depth ? depth_format() : working_format(input.format);
  output_format_ = kind.gives_depth
                       ? depth_format()
                       : bokeh::output_format(input.format, lens.edges == Edges::transparent);
  filter_ = kind.make_filter(inputs);
  // A change in what has no bounds cannot be looked for, and an estimate changes all over.
  if (image.bounded && (!inputs.map || inputs.map->bounded) && !kind.gives_depth &&
      !may_render_mipmaps() && level == 0 && !is_in_command()) {
    finished_ =
        std::make_unique<FinishedTiles>(origin_x_, origin_y_, written_format_, output_format_);
  }
}

Image PlacedFilter::image_of(const Source& source, int colours) const {
  const bool bounded = is_bounded(source.bounds);
  return {bounded ? to_core(source.bounds) : everywhere, colours, bounded};
}

Rect PlacedFilter::to_core(Rect area) const {
  const std::int64_t left = std::int64_t{area.x} - origin_x_;
  const std::int64_t top = std::int64_t{area.y} - origin_y_;
  return between(within_everywhere(left), within_everywhere(top),
                 within_everywhere(left + area.width), within_everywhere(top + area.height));
}

Rect PlacedFilter::from_core(Rect area) const {
  return area.empty() ? Rect{} : shift(area, origin_x_, origin_y_);
}

Rect PlacedFilter::extent() const {
  return is_bounded(sources_.input.bounds) ? from_core(filter_->extent()) : sources_.input.bounds;
}

Rect PlacedFilter::needs(Rect area) const {
  const Rect wanted = intersect(to_core(area), filter_->extent());
  if (wanted.empty()) {
    return {};
  }
  return from_core(may_render_mipmaps() && !finished_
                       ? filter_->needs(intersect(grow(wanted, mipmap_margin), filter_->extent()))
                       : filter_->needs_now(wanted, finished_ != nullptr));
}

Rect PlacedFilter::needs_of_map(Rect area) const {
  const Rect wanted = intersect(to_core(area), filter_->extent());
  return wanted.empty() ? Rect{} : from_core(filter_->needs_of_map(wanted));
}

Rect PlacedFilter::affected_by(Rect changed) const {
  // A change past the old bounds moves them, and much depends on where they are.
  if (!is_bounded(changed) || !contains(to_core(sources_.input.bounds), to_core(changed))) {
    const GeglRectangle old_extent = to_gegl(extent());
    GeglRectangle both = to_gegl(changed);
    gegl_rectangle_bounding_box(&both, &both, &old_extent);
    return from_gegl(both);
  }
  return changed.empty() ? Rect{} : from_core(filter_->affected_by(to_core(changed)));
}

Reader PlacedFilter::reader(GeglBuffer* buffer, const Babl* format,
                            GCancellable* interrupter) const {
  return [this, buffer, format, interrupter](Rect area, float* pixels) {
    stop_if_cancelled(interrupter);
    const GeglRectangle rectangle = to_gegl(from_core(area));
    gegl_buffer_get(buffer, &rectangle, std::ldexp(1, -level_), format, pixels, GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
  };
}

// It sums the stored bytes, which need no conversion, and the formats that say what they mean.
Checksummer PlacedFilter::checksummer(GeglBuffer* buffer, const Babl* meaning) const {
  return [this, buffer, meaning](Rect area) {
    const Babl* const stored = gegl_buffer_get_format(buffer);
    const std::size_t pixel_bytes = babl_format_get_bytes_per_pixel(stored);
    Checksum sum = combined(reinterpret_cast<std::uintptr_t>(stored),
                            reinterpret_cast<std::uintptr_t>(meaning));
    const GeglRectangle rectangle = to_gegl(from_core(area));
    GeglBufferIterator* const tiles = gegl_buffer_iterator_new(
        buffer, &rectangle, 0, stored, GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);
    while (gegl_buffer_iterator_next(tiles) != FALSE) {
      const auto& [data, part] = tiles->items[0];
      sum = combined(sum, part.width, checksum_of_bytes(data, tiles->length * pixel_bytes));
    }
    return sum;
  };
}

bool PlacedFilter::render(GeglBuffer* input, GeglBuffer* map, GeglBuffer* output, Rect area,
                          GCancellable* interrupter) const {
  Host host = reading_host(
      {input, sources_.input.format}, {map, map_numbers_},
      [&](GeglBuffer* buffer, const Babl* format) { return reader(buffer, format, interrupter); });
  host.write = [this, output](Rect part, const float* pixels) {
    write_pixels(output, to_gegl(from_core(part)), level_, written_format_, pixels);
  };
  host.workers = [interrupter](std::size_t count, const std::function<void(std::size_t)>& job) {
    run_on_gegl_threads(count, [&](std::size_t i) {
      stop_if_cancelled(interrupter);
      job(i);
    });
  };
  try {
    stop_if_cancelled(interrupter);
    const Rect wanted = intersect(to_core(at_level(area, level_)), filter_->extent());
    std::optional<FinishedTiles::Request> request;
    if (finished_) {
      request.emplace(*finished_, output, wanted).serve(host);
      host.checksum = checksummer(input, sources_.input.format);
      host.checksum_of_map = checksummer(map, map_numbers_);
    }
    if (!wanted.empty()) {
      filter_->render(host, wanted);
    }
  } catch (const Interrupted&) {
    return false;
  }
  return true;
}

}  // namespace bokeh
