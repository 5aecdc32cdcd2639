#include "ui/dialog/preview_pane.h"

#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/guides.h"
#include "ui/dialog/layout.h"

namespace bokeh {
namespace {

constexpr int zoom_characters = 6;
constexpr int error_width = 420;

GtkWidget* icon_button(const char* icon) {
  GtkWidget* button = gtk_button_new();
  gtk_container_add(GTK_CONTAINER(button), gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_MENU));
  return button;
}

const char* hint_for(const Settings& settings) {
  if (takes_map(settings)) {
    return _("Click the picture to focus");
  }
  return has_focus_place(settings) ? _("Drag the lines, the ring and the square") : "";
}

}  // namespace

PreviewPane::PreviewPane(const Scene& scene, const Settings& settings,
                         std::function<void(const Settings&)> edited)
    : settings_(settings),
      edited_(std::move(edited)),
      canvas_(size_of(scene), listener()),
      box_(make_column(spacing)),
      preview_(scene, [this](Frame frame) {
        mailbox_.post([this, frame = std::move(frame)] { receive(frame); });
      }) {
  pack(box_, canvas_.widget(), Packing::expand);
  pack(box_, make_error_bar());
  pack(box_, make_toolbar());
}

Canvas::Listener PreviewPane::listener() {
  return {.view_changed = [this] { request(); },
          .clicked =
              [this](Place place) {
                if (Settings focused = settings_; has_focus_place(focused)) {
                  focus_on(place, focused);
                  edited_(focused);
                }
              },
          .grip_at =
              [this](Point pointer, Rect image) {
                return is_active(guides_) ? grip_at(pointer, settings_, image) : std::nullopt;
              },
          .drag_grip =
              [this](Grip grip, Point pointer, Rect image) {
                Settings dragged = settings_;
                drag_grip(grip, pointer, image, dragged);
                edited_(dragged);
              },
          .draw_over =
              [this](cairo_t* canvas, Rect image) {
                if (const auto guides = guides_of(settings_, image); guides && is_active(guides_)) {
                  draw_guides(canvas, *guides, image);
                }
              }};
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
  pack_button(bar, guides_, _("Mark the focus on the preview"),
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
  settings_ = settings;
  map_ = map;
  news_ = std::move(news);
  set_shown(guides_, has_focus_place(settings));
  set_shown(depth_, takes_map(settings));
  if (is_active(before_) || !takes_map(settings)) {
    set_active(after_, true);
  }
  gtk_widget_queue_draw(canvas_.widget());
  request();
}

void PreviewPane::request() {
  Request request{settings_, canvas_.view(), map_, is_active(depth_)};
  if (takes_map(settings_) && !map_.pixels) {
    request.settings.set("radius", 0.0);
  }
  is_exact_ = false;
  show_status();
  if (!request.view.area.empty()) {
    gtk_label_set_text(GTK_LABEL(zoom_label_),
                       format_message("%.0f%%", 100 * request.view.zoom).c_str());
    preview_.request(std::move(request));
  }
}

void PreviewPane::receive(Frame frame) {
  is_exact_ = frame.exact;
  error_ = frame.error;
  show_status();
  canvas_.show(std::move(frame));
}

void PreviewPane::show_status() {
  const char* const status = is_exact_ ? hint_for(settings_) : _("Refining…");
  gtk_label_set_text(GTK_LABEL(status_), news_.is_coming ? _("Finding the depth…") : status);
  const std::string& error = error_.empty() ? news_.complaint : error_;
  gtk_label_set_text(GTK_LABEL(error_label_), error.c_str());
  set_shown(error_bar_, !error.empty());
}

}  // namespace bokeh
