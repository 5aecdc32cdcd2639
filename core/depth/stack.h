// A scene's slices, put together into pixels.
#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "core/depth/slice.h"
#include "core/lens/divide.h"

namespace bokeh::depth {

// Safe to share between threads.
class Stack {
 public:
  explicit Stack(std::unique_ptr<Stage> stage);

  // Reads the blocks that slices spread into an area from, if they are new, on all threads.
  void read_ahead(const Host& host, Rect area) const;

  int colours() const { return stage_->scene.image().colours; }
  // For an area of about a block.
  Blurred render(const Host& host, Rect area) const;

 private:
  Planes blurred(const Host& host, int slice, Rect area) const;
  Planes unblurred(const Host& host, Rect area, std::size_t planes) const;
  float least_room(int slice) const;
  float peak_around(const Host& host, Rect area) const;

  std::unique_ptr<Stage> stage_;
  Size reach_;  // Of the widest slice.
  std::deque<Slice> ordinary_;
  std::deque<Slice> intense_;
};

}  // namespace bokeh::depth
