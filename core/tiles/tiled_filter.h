// How every filter serves its host's requests.
#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "core/tiles/checksums.h"
#include "core/tiles/filter.h"
#include "core/tiles/tiles.h"

namespace bokeh {

// A filter's stages, with all that they remember of the pixels. Safe between threads.
class Pipeline {
 public:
  Pipeline() = default;
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  virtual ~Pipeline() = default;

  // Writes the result over a batch: a part of a request that is small enough to hold all its tiles.
  virtual void render(const Host& host, Rect batch) const = 0;

  // What render(batch) will read of the image, for as long as the values that this adds to `holds`
  // are held. Nothing if the pipeline cannot tell.
  virtual std::optional<Rect> reads(Rect /*batch*/, Holds& /*holds*/) const { return {}; }

  // The result over an area follows from these two, to within a level. The first sums up what was
  // measured on the whole image and on the map. The second gives the pixels nearby that count, and
  // may be called once the first has been, or once reads() can tell.
  virtual Checksum measures(const Host& /*host*/, Rect /*area*/) const { return 0; }
  virtual Rect sources_of(Rect /*area*/) const { return everywhere; }
};

// Cuts requests into batches, and starts a new pipeline when the pixels have changed. A render
// keeps the pipeline that it began with, so what it works out from old pixels reaches no later
// render.
class TiledFilter : public Filter {
 public:
  Rect needs_now(Rect area, bool keeps_tiles = false) final;
  void render(const Host& host, Rect area) final;
  void forget() final;

 protected:
  explicit TiledFilter(Rect bounds) : bounds_(bounds) {}

 private:
  // All that is known of one state of the pixels.
  struct Generation {
    std::shared_ptr<const Pipeline> pipeline;
    std::shared_ptr<const CellChecksums> checksums;
  };

  // What needs_now() counted on.
  struct Promise {
    Rect area;
    Generation generation;
    Holds holds;
  };

  virtual std::shared_ptr<const Pipeline> make_pipeline() const = 0;
  Generation current_generation();
  Rect whole_tiles_over(Rect area) const;
  void render_changed(const Host& given, const Generation& generation, Rect batch) const;
  Promise take_promise(Rect area);
  void count_written(Rect area);

  Rect bounds_;  // The image's.
  std::mutex mutex_;
  Generation generation_;
  std::size_t written_ = 0;  // Pixels, since the pipeline was made.
  Promise promise_;
};

}  // namespace bokeh
