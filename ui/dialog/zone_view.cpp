#include "ui/dialog/zone_view.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "glue/i18n.h"

namespace bokeh {
namespace {

constexpr int height = 44;
constexpr int bar_count = 64;
// Each handle lies outside the zone, so both can be taken when it has no width.
constexpr double handle_width = 8;
constexpr double handle_reach = 3;

}  // namespace

ZoneView::ZoneView(std::function<void(Extremes, const DepthChart&)> dragged)
    : dragged_(std::move(dragged)) {
  gtk_widget_set_size_request(area_, -1, height);
  gimp_help_set_help_data(
      area_, _("How much of the picture lies at each depth. Drag the ends of the sharp zone"),
      nullptr);
  gtk_widget_add_events(area_,
                        GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK | GDK_POINTER_MOTION_MASK);
  on_draw(area_, [this](cairo_t* canvas) { draw(canvas); });
  on_event(area_, "button-press-event", [this](const GdkEvent& event) {
    if (event.type == GDK_BUTTON_PRESS && event.button.button == 1 && chart_) {
      press(event.button.x);
    }
  });
  on_event(area_, "motion-notify-event", [this](const GdkEvent& event) { move(event.motion.x); });
  on_event(area_, "button-release-event", [this](const GdkEvent& event) {
    move(event.button.x);
    if (const std::optional<Drag> ended = std::exchange(drag_, std::nullopt); ended && chart_) {
      chart_->zone = ended->zone;
    }
  });
  pack(box_, gtk_label_new(_("far")));
  pack(box_, area_, Packing::expand);
  pack(box_, gtk_label_new(_("near")));
}

void ZoneView::show(const std::optional<DepthChart>& chart) {
  if (!chart) {
    drag_.reset();
  } else if (!chart_ || !chart_->thumbnail.same_as(chart->thumbnail)) {
    bars_ = histogram_of(chart->thumbnail, bar_count);
  }
  chart_ = chart;
  gtk_widget_queue_draw(area_);
}

Extremes ZoneView::zone() const {
  const auto [low, high] = drag_ ? drag_->zone : chart_->zone;
  return {std::clamp(low, 0.F, 1.F), std::clamp(high, 0.F, 1.F)};
}

Size ZoneView::size() const {
  GtkAllocation allocation;
  gtk_widget_get_allocation(area_, &allocation);
  return {allocation.width, allocation.height};
}

double ZoneView::x_of(float disparity) const {
  return handle_width + disparity * (size().width - 2 * handle_width);
}

float ZoneView::disparity_at(double x) const {
  return static_cast<float>((x - handle_width) / std::max(size().width - 2 * handle_width, 1.0));
}

std::optional<ZoneView::Part> ZoneView::part_at(double x) const {
  const double far = x_of(zone().low);
  const double near = x_of(zone().high);
  if (x < far - handle_width - handle_reach || x > near + handle_width + handle_reach) {
    return std::nullopt;
  }
  if (x > far + handle_reach && x < near - handle_reach) {
    return Part::whole_zone;
  }
  return x < (far + near) / 2 ? Part::far_handle : Part::near_handle;
}

void ZoneView::draw(cairo_t* canvas) const {
  const double bottom = size().height;
  const auto fill = [&](double left, double right, double top) {
    cairo_rectangle(canvas, std::round(left), top, std::round(right) - std::round(left),
                    bottom - top);
    cairo_fill(canvas);
  };
  cairo_set_source_rgb(canvas, 0.13, 0.13, 0.13);
  fill(0, size().width, 0);
  if (!chart_) {
    return;
  }
  cairo_set_source_rgb(canvas, 0.6, 0.6, 0.6);
  for (int i = 0; i < bar_count; ++i) {
    fill(x_of(static_cast<float>(i) / bar_count), x_of(static_cast<float>(i + 1) / bar_count),
         bottom * (1 - bars_[i]));
  }
  const double far = x_of(zone().low);
  const double near = x_of(zone().high);
  // The green of the depth's own view.
  cairo_set_source_rgba(canvas, 0.25, 0.8, 0.35, 0.5);
  fill(far - 1, near + 1, 0);
  cairo_set_source_rgb(canvas, 0.95, 0.95, 0.95);
  fill(far - 2, far - 1, 0);
  fill(far - handle_width, far - 1, bottom / 2);
  fill(near + 1, near + 2, 0);
  fill(near + 1, near + handle_width, bottom / 2);
}

// A press beside the zone brings the nearer handle there.
void ZoneView::press(double x) {
  const std::optional<Part> part = part_at(x);
  const Extremes from = zone();
  const bool is_far = disparity_at(x) < from.low;
  const float handle = is_far ? from.low : from.high;
  drag_ = {part.value_or(is_far ? Part::far_handle : Part::near_handle),
           part ? disparity_at(x) : handle, from, from};
  move(x);
}

void ZoneView::move(double x) {
  if (!drag_) {
    const std::optional<Part> part = chart_ ? part_at(x) : std::nullopt;
    set_cursor(area_, !part                      ? Cursor::plain
                      : part == Part::whole_zone ? Cursor::move
                                                 : Cursor::sideways);
    return;
  }
  const float way = disparity_at(x) - drag_->start;
  auto [low, high] = drag_->from;
  if (drag_->part == Part::far_handle) {
    low = std::clamp(low + way, 0.F, high);
  } else if (drag_->part == Part::near_handle) {
    high = std::clamp(high + way, low, 1.F);
  } else {
    const float step = std::clamp(way, -low, 1 - high);
    low += step;
    high += step;
  }
  if (low != drag_->zone.low || high != drag_->zone.high) {
    drag_->zone = {low, high};
    gtk_widget_queue_draw(area_);
    dragged_(drag_->zone, DepthChart(*chart_));
  }
}

}  // namespace bokeh
