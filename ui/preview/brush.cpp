#include "ui/preview/brush.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "glue/i18n.h"

namespace bokeh {
namespace {

// Points lie at least this many radii apart. A closer one would change no pixel to speak of.
constexpr double spacing = 0.2;

bool can_be_read(const std::string& text) {
  try {
    depth::read_strokes(text);
    return true;
  } catch (const depth::BadStrokes&) {
    return false;
  }
}

}  // namespace

void Brush::begin(depth::Stroke tip, Place place, bool joins) {
  if (!can_be_read(text_)) {
    throw std::runtime_error(_("No stroke can be added to these. Undo or remove them first."));
  }
  open_ = std::move(tip);
  done_.push_back({text_.size()});
  undone_.clear();
  if (joins && last_end_) {
    open_->points.push_back(*last_end_);
  }
  add(place);
}

double Brush::pixels_to(Place place) const {
  return std::hypot((place.x - last_end_->x) * image_.width,
                    (place.y - last_end_->y) * image_.height);
}

void Brush::add(Place place) {
  open_->points.push_back(place);
  last_end_ = place;
  text_.resize(done_.back().start);
  text_ = depth::with_stroke(std::move(text_), *open_);
}

bool Brush::extend(Place place) {
  if (!open_) {
    return false;
  }
  const double radius = open_->size / 1000 * std::min(image_.width, image_.height);
  const bool is_far = pixels_to(place) >= spacing * radius;
  if (is_far) {
    add(place);
  }
  return is_far;
}

bool Brush::end(Place place) {
  if (!open_) {
    return true;
  }
  if (pixels_to(place) > 0) {
    add(place);
  }
  open_.reset();
  const bool fits = can_be_read(text_);
  if (!fits) {
    text_.resize(done_.back().start);
    done_.pop_back();
  }
  return fits;
}

void Brush::exchange(Edit& edit) {
  open_.reset();
  std::string ending = text_.substr(edit.start);
  text_.replace(edit.start, std::string::npos, edit.ending);
  edit.ending = std::move(ending);
}

void Brush::undo() {
  if (done_.empty() && !text_.empty()) {
    const std::size_t last = text_.rfind(';', text_.find_last_not_of("; \t\r\n"));
    done_.push_back({last != std::string::npos ? last : 0});
  }
  if (!done_.empty()) {
    exchange(undone_.emplace_back(std::move(done_.back())));
    done_.pop_back();
  }
}

void Brush::redo() {
  if (can_redo()) {
    exchange(done_.emplace_back(std::move(undone_.back())));
    undone_.pop_back();
  }
}

void Brush::clear() {
  if (!text_.empty()) {
    exchange(done_.emplace_back());
    undone_.clear();
  }
}

}  // namespace bokeh
