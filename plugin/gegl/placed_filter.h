// A core filter, placed in GEGL's coordinates and fed from GEGL's buffers.
#pragma once

#include <gegl.h>

#include <memory>

#include "glue/interrupt.h"
#include "glue/rectangle.h"
#include "plugin/gegl/finished_tiles.h"
#include "plugin/gegl/operation.h"

namespace bokeh {

// What is connected to a pad.
struct Source {
  Rect bounds;
  const Babl* format = nullptr;

  bool operator==(const Source&) const = default;
};

struct Sources {
  Source input;
  Source map;  // Empty where there is none.
  Rect layer;  // See find_layer().

  bool operator==(const Sources&) const = default;
};

// Rectangles are GEGL's, and may be infinite. All calls are safe from several threads at once.
class PlacedFilter {
 public:
  // The input is not empty. Above level 0 the filter works on GEGL's mipmaps of that level, and
  // only render() may be called. May throw SettingsError.
  PlacedFilter(const OperationKind& kind, const PropertyValues& values, const Sources& sources,
               const Keepsakes& keepsakes, int level = 0);

  const Babl* output_format() const { return output_format_; }
  Rect extent() const;
  Rect needs(Rect area) const;  // For the next render(), as Filter::needs_now().
  Rect needs_of_map(Rect area) const;
  Rect affected_by(Rect changed) const;

  // `map` and `interrupter` may be null. False if it was interrupted.
  bool render(GeglBuffer* input, GeglBuffer* map, GeglBuffer* output, Rect area,
              GCancellable* interrupter) const;
  void forget() const { filter_->forget(); }

 private:
  Rect to_core(Rect area) const;
  Rect from_core(Rect area) const;
  Image image_of(const Source& source, int colours) const;
  Reader reader(GeglBuffer* buffer, const Babl* format, GCancellable* interrupter) const;
  Checksummer checksummer(GeglBuffer* buffer, const Babl* meaning) const;

  Sources sources_;  // Their bounds are those at this level.
  int level_;
  int origin_x_ = 0;
  int origin_y_ = 0;
  const Babl* written_format_ = nullptr;  // What the filter gives.
  const Babl* output_format_ = nullptr;
  const Babl* map_numbers_ = nullptr;  // The format whose stored numbers are the depths.
  std::unique_ptr<Filter> filter_;
  std::unique_ptr<FinishedTiles> finished_;  // Null where none are kept.
};

}  // namespace bokeh
