#include "ui/preview/preview.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <exception>
#include <utility>

#include "glue/i18n.h"

namespace bokeh {
namespace {

// A third of the 100 ms within which a slider feels direct, since the estimate can be off.
constexpr double answer_seconds = 0.033;
// Until the first answer is timed: about what depth of field takes on two cores.
constexpr double guessed_seconds_per_cell = 4e-7;
// The time for fewer cells than these is mostly that of designing kernels, whatever their number.
constexpr double fewest_timed_cells = 1e5;
constexpr std::size_t remembered_answers = 4;
// Each depth slice has a kernel to design, and a radius of this many cells has as many slices as
// fit into an answer.
constexpr double widest_sliced_radius = 12;
// The cost of slices swings tenfold with the settings, so more cells than these are never risked.
constexpr double most_sliced_cells = 2e5;
// A change of highlights or of focus goes over all of a level, however little of it is in view.
constexpr std::size_t most_sliced_level = 400'000;
// Each step of refining is this much finer than the last.
constexpr int refining_step = 4;
// A first picture may be stretched by this much before that is plain to see.
constexpr double unnoticed_stretch = 1.5;
// Longer than the pauses within a drag.
constexpr std::chrono::milliseconds rest_before_refining{80};

bool is_stretched(int factor, const View& view) {
  return factor * view.zoom > unnoticed_stretch;
}

// The cells that the operation reads to fill the view.
double cells_to_read(const Request& request, int factor, Rect image) {
  const double margin = 2 * radius_in_pixels(request.settings, {image.width, image.height});
  const double width = request.view.area.width / request.view.zoom + margin;
  const double height = request.view.area.height / request.view.zoom + margin;
  return std::min<double>(width, image.width) * std::min<double>(height, image.height) /
         (factor * factor);
}

}  // namespace

Preview::Preview(Scene scene, std::function<void(Frame)> deliver)
    : scene_(std::move(scene)),
      deliver_(std::move(deliver)),
      answer_renderer_(scene_),
      refine_renderer_(scene_) {}

Preview::~Preview() {
  g_cancellable_cancel(latest_.overtaken.get());
}

unsigned Preview::request(Request request) {
  g_cancellable_cancel(latest_.overtaken.get());
  latest_ = {latest_.serial + 1, {g_cancellable_new(), g_object_unref}};
  answering_.submit([this, request = std::move(request), ticket = latest_] {
    guarded(ticket.serial, [&] { answer(request, ticket); });
  });
  return latest_.serial;
}

const Pyramid& Preview::pyramid_for(const Settings& settings) {
  const bool excluding = excludes_unselected(scene_, settings);
  std::optional<Pyramid>& pyramid = pyramids_.at(excluding ? 1 : 0);
  return pyramid ? *pyramid : pyramid.emplace(scene_, excluding);
}

int Preview::affordable_factor(const Pyramid& pyramid, const Request& request) const {
  const double rate = seconds_per_cell_.empty()
                          ? guessed_seconds_per_cell
                          : *std::max_element(seconds_per_cell_.begin(), seconds_per_cell_.end());
  const bool is_sliced = request.settings.operation() != "bokeh:blur";
  const auto is_affordable = [&](int factor) {
    const double cells = cells_to_read(request, factor, extent_of(scene_.pixels));
    const double radius = radius_in_pixels(request.settings, size_of(scene_)) / factor;
    return rate * cells <= answer_seconds &&
           (!is_sliced ||
            (radius <= widest_sliced_radius && cells <= most_sliced_cells &&
             cells_touching(extent_of(scene_.pixels), factor).count() <= most_sliced_level));
  };
  int factor = 1;
  for (const Level& level : pyramid.levels()) {
    if (is_affordable(factor) && (factor == 1 || is_stretched(level.factor, request.view))) {
      break;
    }
    factor = level.factor;
  }
  return factor;
}

std::optional<Preview::Shown> Preview::brushed_on(const Request& request) {
  const std::lock_guard lock(delivery_mutex_);
  if (!shown_ || !request.map.stored || request.shows_depth) {
    return std::nullopt;
  }
  const Request& last = shown_->request;
  const bool is_same_picture = last.map.stored == request.map.stored && !last.shows_depth &&
                               last.view == request.view && shown_->frame.error.empty();
  if (!is_same_picture) {
    return std::nullopt;
  }
  Settings brushed = last.settings;
  brushed.set("strokes", request.settings.value("strokes"));
  return brushed == request.settings ? shown_ : std::nullopt;
}

void Preview::answer(const Request& request, const Ticket& ticket) {
  const Pyramid& pyramid = pyramid_for(request.settings);
  const int factor = affordable_factor(pyramid, request);
  const std::optional<Shown> last = factor > 1 ? brushed_on(request) : std::nullopt;
  const bool is_fine = last && last->is_fine;
  if (last) {
    deliver(answer_renderer_.repaint(pyramid, request, factor, last->frame,
                                     last->request.settings.text("strokes")),
            ticket.serial, &request, is_fine);
  } else if (std::optional<Frame> frame = answer_renderer_.render(pyramid, request, factor)) {
    // The first answer also sets GEGL up, and an image that passes through costs nothing.
    if (std::exchange(warm_, true) && radius_in_pixels(request.settings, size_of(scene_)) > 0 &&
        !request.shows_depth && frame->error.empty()) {
      const double cells = cells_to_read(request, factor, extent_of(scene_.pixels));
      seconds_per_cell_.push_front(frame->blur_seconds / std::max(cells, fewest_timed_cells));
      seconds_per_cell_.resize(std::min(seconds_per_cell_.size(), remembered_answers));
    }
    deliver(std::move(*frame), ticket.serial, &request);
  }
  if (factor > 1) {
    refining_.submit([this, &pyramid, request, factor, is_fine, ticket] {
      guarded(ticket.serial, [&] { refine(pyramid, request, factor, is_fine, ticket); });
    });
  }
}

void Preview::refine(const Pyramid& pyramid, const Request& request, int factor, bool is_fine,
                     const Ticket& ticket) {
  GCancellable* const overtaken = ticket.overtaken.get();
  if (!is_cancelled(overtaken)) {
    std::this_thread::sleep_for(rest_before_refining);
  }
  const int finest = std::max(screen_factor(request.view.zoom), pyramid.levels().front().factor);
  while (factor > 1 && !is_cancelled(overtaken)) {
    factor = !is_fine && factor > finest && is_stretched(factor, request.view)
                 ? std::max(factor / refining_step, finest)
                 : 1;
    if (std::optional<Frame> frame = refine_renderer_.render(pyramid, request, factor, overtaken)) {
      deliver(std::move(*frame), ticket.serial, &request);
    }
  }
}

void Preview::guarded(unsigned serial, const std::function<void()>& step) {
  try {
    step();
  } catch (const std::exception& error) {
    Frame frame;
    frame.exact = true;
    frame.error = format_message(_("The preview could not be drawn: %s"), error.what());
    deliver(std::move(frame), serial);
  }
}

void Preview::deliver(Frame frame, unsigned serial, const Request* request, bool is_fine) {
  const std::lock_guard lock(delivery_mutex_);
  if (serial >= delivered_) {
    delivered_ = frame.request = serial;
    shown_ = request != nullptr ? std::optional(Shown{*request, frame, is_fine || frame.exact})
                                : std::nullopt;
    deliver_(std::move(frame));
  }
}

}  // namespace bokeh
