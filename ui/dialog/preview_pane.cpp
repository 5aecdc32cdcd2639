#include "ui/dialog/preview_pane.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/guides.h"
#include "ui/dialog/layout.h"

namespace bokeh {
namespace {

constexpr int zoom_characters = 6;
constexpr int error_width = 420;

}  // namespace

PreviewPane::PreviewPane(const Scene& scene, const Settings& settings, BrushPanel& brush,
                         Listener listener)
    : settings_(settings),
      brush_(brush),
      listener_(std::move(listener)),
      canvas_(size_of(scene), canvas_listener()),
      box_(make_column(spacing)),
      preview_(scene, [this](Frame frame) {
        mailbox_.post([this, frame = std::move(frame)] { receive(frame); });
      }) {
  pack(box_, canvas_.widget(), Packing::expand);
  pack(box_, make_error_bar());
  pack(box_, make_toolbar());
}

Canvas::Listener PreviewPane::canvas_listener() {
  return {.view_changed = [this] { request(); },
          .clicked = [this](Place place, bool with_shift) { click(place, with_shift); },
          .grip_at = [this](Point pointer, Rect image) { return grip_under(pointer, image); },
          .drag_grip = [this](Grip grip, Point pointer, Rect image) { drag(grip, pointer, image); },
          .draw_over = [this](cairo_t* canvas, Rect image) { draw_over(canvas, image); },
          .begin_stroke = [this](Place place, bool with_shift) { brush_.begin(place, with_shift); },
          .extend_stroke = [this](Place place) { brush_.extend(place); },
          .end_stroke = [this](Place place) { brush_.end(place); }};
}

void PreviewPane::click(Place place, bool with_shift) {
  Settings focused = settings_;
  if (with_shift && takes_map(focused)) {
    if (chart_) {
      take_in(place, *chart_, focused);
      listener_.edited(focused);
    } else if (map_.pixels) {
      to_take_in_.push_back(place);
    }
  } else if (has_focus_place(focused)) {
    to_take_in_.clear();
    focus_on(place, focused);
    listener_.edited(focused);
  }
}

std::optional<Grip> PreviewPane::grip_under(Point pointer, Rect image) const {
  if (!is_active(guides_)) {
    return std::nullopt;
  }
  const std::optional<Grip> grip = grip_at(pointer, settings_, image);
  const bool is_on_horizon =
      news_.horizon && std::abs(image.y + *news_.horizon * image.height - pointer.y) <= grip_reach;
  return !grip && is_on_horizon ? Grip::horizon : grip;
}

void PreviewPane::drag(Grip grip, Point pointer, Rect image) {
  if (grip == Grip::horizon) {
    listener_.moved_horizon(std::clamp((pointer.y - image.y) / image.height, 0.0, 1.0));
    return;
  }
  Settings dragged = settings_;
  drag_grip(grip, pointer, image, dragged);
  listener_.edited(dragged);
}

// No guide can be dragged while one paints, and it would hide what is painted.
void PreviewPane::draw_over(cairo_t* canvas, Rect image) const {
  if (!is_active(guides_) || paints()) {
    return;
  }
  if (const std::optional<Guides> guides = guides_of(settings_, image)) {
    draw_guides(canvas, *guides, image);
  }
  if (news_.horizon) {
    draw_horizon(canvas, *news_.horizon, image);
  }
}

bool PreviewPane::paints() const {
  return stores_map(settings_) && brush_.radius();
}

void PreviewPane::show_brush() {
  canvas_.set_brush(paints() ? brush_.radius() : std::nullopt);
  show_status();
}

const char* PreviewPane::hint() const {
  if (paints()) {
    return _("Paint on the picture. Space pans");
  }
  if (news_.horizon) {
    return _("Drag the line to the horizon");
  }
  if (takes_map(settings_)) {
    return map_.pixels ? _("Click to focus, Shift-click to add") : "";
  }
  return has_focus_place(settings_) ? _("Drag the lines, the ring and the square") : "";
}

GtkWidget* PreviewPane::make_toolbar() {
  GtkWidget* bar = make_row(row_spacing);
  pack_button(bar, gtk_button_new_with_mnemonic(_("_Fit")), _("Show the whole picture"),
              [this] { canvas_.fit(); });
  pack_button(bar, gtk_button_new_with_mnemonic("_1:1"),
              _("Show every pixel. Drag the picture to move it"),
              [this] { canvas_.zoom_to_pixels(); });
  pack_button(bar, icon_button(GIMP_ICON_ZOOM_OUT), _("Zoom out"), [this] { canvas_.zoom_out(); });
  pack_button(bar, icon_button(GIMP_ICON_ZOOM_IN), _("Zoom in"), [this] { canvas_.zoom_in(); });
  gtk_label_set_width_chars(GTK_LABEL(zoom_label_), zoom_characters);
  pack(bar, zoom_label_);
  gtk_label_set_ellipsize(GTK_LABEL(status_), PANGO_ELLIPSIZE_END);
  pack(bar, status_, Packing::expand);
  guides_ = gtk_check_button_new_with_mnemonic(_("_Guides"));
  set_active(guides_, true);
  pack_button(bar, guides_, _("Mark the focus and the horizon on the preview"),
              [this] { gtk_widget_queue_draw(canvas_.widget()); });
  add_views(bar);
  return bar;
}

void PreviewPane::add_views(GtkWidget* bar) {
  after_ = gtk_radio_button_new_with_mnemonic(nullptr, _("_After"));
  before_ = gtk_radio_button_new_with_mnemonic_from_widget(GTK_RADIO_BUTTON(after_), _("_Before"));
  depth_ = gtk_radio_button_new_with_mnemonic_from_widget(GTK_RADIO_BUTTON(after_), _("Dept_h"));
  pack_button(bar, before_, _("Show the picture as it is now"),
              [this] { canvas_.show_original(is_active(before_)); });
  pack_button(bar, after_, _("Show the picture blurred"), [] {});
  pack_button(bar, depth_, _("Show the depth map. White is near, and what stays sharp is green"),
              [this] { request(); });
}

GtkWidget* PreviewPane::make_error_bar() {
  error_bar_ = make_row(spacing);
  wrap_at(error_label_, error_width);
  gtk_label_set_line_wrap_mode(GTK_LABEL(error_label_), PANGO_WRAP_WORD_CHAR);
  align_left(error_label_);
  pack(error_bar_, gtk_image_new_from_icon_name(GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_DND));
  pack(error_bar_, error_label_, Packing::expand);
  set_shown(error_bar_, false);
  return error_bar_;
}

void PreviewPane::show(const Settings& settings, const Map& map, MapNews news) {
  const bool is_new = std::exchange(settings_, settings) != settings || map_.pixels != map.pixels;
  map_ = map;
  news_ = std::move(news);
  set_shown(guides_, has_focus_place(settings));
  set_shown(depth_, takes_map(settings));
  if (is_active(before_) || !takes_map(settings)) {
    set_active(after_, true);
  }
  gtk_widget_queue_draw(canvas_.widget());
  show_brush();
  if (is_new) {
    request();
  }
}

void PreviewPane::request() {
  Request request{settings_, canvas_.view(), map_, is_active(depth_)};
  if (takes_map(settings_) && !map_.pixels) {
    blur_by_radius(request.settings);
    request.settings.set("radius", 0.0);
  }
  chart_.reset();
  is_exact_ = false;
  show_status();
  if (!request.view.area.empty()) {
    gtk_label_set_text(GTK_LABEL(zoom_label_),
                       format_message("%.0f%%", 100 * request.view.zoom).c_str());
    requested_ = preview_.request(std::move(request));
  }
}

void PreviewPane::receive(Frame frame) {
  const bool is_latest = frame.request == requested_;
  is_exact_ = frame.exact && is_latest;
  error_ = frame.error;
  show_status();
  if (is_latest) {
    chart_ = frame.chart;
    listener_.charted(chart_);
  }
  canvas_.show(std::move(frame));
  for (const Place place : std::exchange(to_take_in_, {})) {
    click(place, true);
  }
}

void PreviewPane::show_status() {
  const char* const status = is_exact_ ? hint() : _("Refining…");
  gtk_label_set_text(GTK_LABEL(status_), news_.is_coming ? _("Finding the depth…") : status);
  const std::string& error = error_.empty() ? news_.complaint : error_;
  gtk_label_set_text(GTK_LABEL(error_label_), error.c_str());
  set_shown(error_bar_, !error.empty());
}

}  // namespace bokeh
