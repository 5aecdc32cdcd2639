#include "ui/dialog/preview_pane.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/guides.h"
#include "ui/dialog/layout.h"

namespace bokeh {
namespace {

constexpr int zoom_characters = 6;
constexpr int error_width = 420;

GtkWidget* with_tip(GtkWidget* widget, const char* tip) {
  gimp_help_set_help_data(widget, tip, nullptr);
  return widget;
}

GtkWidget* icon_button(const char* icon) {
  GtkWidget* button = gtk_button_new();
  gtk_container_add(GTK_CONTAINER(button), gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_MENU));
  return button;
}

void add_button(GtkWidget* bar, GtkWidget* button, const char* tip, std::function<void()> clicked) {
  gtk_button_set_focus_on_click(GTK_BUTTON(button), FALSE);
  on_signal(button, "clicked", std::move(clicked));
  pack(bar, with_tip(button, tip));
}

bool is_active(GtkWidget* toggle) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle)) != FALSE;
}

}  // namespace

PreviewPane::PreviewPane(const Scene& scene, const Settings& settings,
                         std::function<void(Place)> clicked)
    : request_{settings, {}, nullptr},
      canvas_(size_of(scene), {[this] { request(); },
                               [this, clicked = std::move(clicked)](Place place) {
                                 if (has_focus_place(request_.settings)) {
                                   clicked(place);
                                 }
                               },
                               [this](cairo_t* canvas, Rect image) {
                                 if (guides_ && has_focus_place(request_.settings)) {
                                   draw_guides(canvas, request_.settings, image);
                                 }
                               }}),
      box_(gtk_vbox_new(FALSE, spacing)),
      preview_(scene, [this](Frame frame) {
        mailbox_.post([this, frame = std::move(frame)] { receive(frame); });
      }) {
  pack(box_, canvas_.widget(), Room::all);
  pack(box_, make_error_bar());
  pack(box_, make_toolbar());
}

GtkWidget* PreviewPane::make_toolbar() {
  GtkWidget* bar = gtk_hbox_new(FALSE, row_spacing);
  add_button(bar, gtk_button_new_with_mnemonic(_("_Fit")), _("Show the whole picture"),
             [this] { canvas_.fit(); });
  add_button(bar, gtk_button_new_with_mnemonic("_1:1"),
             _("Show every pixel. Drag the picture to move it"),
             [this] { canvas_.zoom_to_pixels(); });
  add_button(bar, icon_button(GIMP_ICON_ZOOM_OUT), _("Zoom out"), [this] { canvas_.zoom_out(); });
  add_button(bar, icon_button(GIMP_ICON_ZOOM_IN), _("Zoom in"), [this] { canvas_.zoom_in(); });
  gtk_label_set_width_chars(GTK_LABEL(zoom_label_), zoom_characters);
  pack(bar, zoom_label_);
  gtk_label_set_text(GTK_LABEL(status_), _("Refining…"));
  gtk_label_set_ellipsize(GTK_LABEL(status_), PANGO_ELLIPSIZE_END);
  pack(bar, status_, Room::all);
  if (has_focus_place(request_.settings)) {
    GtkWidget* guides = gtk_check_button_new_with_mnemonic(_("_Guides"));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(guides), TRUE);
    add_button(bar, guides, _("Mark the focus on the preview"), [this, guides] {
      guides_ = is_active(guides);
      gtk_widget_queue_draw(canvas_.widget());
    });
  }
  after_ = gtk_radio_button_new_with_mnemonic(nullptr, _("_After"));
  GtkWidget* before =
      gtk_radio_button_new_with_mnemonic_from_widget(GTK_RADIO_BUTTON(after_), _("_Before"));
  const auto switched = [this] { canvas_.show_original(!is_active(after_)); };
  add_button(bar, before, _("Show the picture as it is now"), switched);
  add_button(bar, after_, _("Show the picture blurred"), switched);
  return bar;
}

GtkWidget* PreviewPane::make_error_bar() {
  error_bar_ = gtk_hbox_new(FALSE, spacing);
  gtk_label_set_line_wrap(GTK_LABEL(error_label_), TRUE);
  gtk_label_set_line_wrap_mode(GTK_LABEL(error_label_), PANGO_WRAP_WORD_CHAR);
  gtk_misc_set_alignment(GTK_MISC(error_label_), 0, 0.5);
  gtk_widget_set_size_request(error_label_, error_width, -1);
  pack(error_bar_, gtk_image_new_from_icon_name(GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_DND));
  pack(error_bar_, error_label_, Room::all);
  gtk_widget_show_all(error_bar_);
  gtk_widget_hide(error_bar_);
  gtk_widget_set_no_show_all(error_bar_, TRUE);
  return error_bar_;
}

void PreviewPane::show(const Settings& settings, const Buffer& map) {
  request_.settings = settings;
  request_.map = map;
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(after_), TRUE);
  gtk_widget_queue_draw(canvas_.widget());
  request();
}

void PreviewPane::request() {
  request_.view = canvas_.view();
  if (!request_.view.area.empty()) {
    gtk_label_set_text(GTK_LABEL(zoom_label_),
                       format_message("%.0f%%", 100 * request_.view.zoom).c_str());
    preview_.request(request_);
  }
}

void PreviewPane::receive(Frame frame) {
  const char* hint = has_focus_place(request_.settings) ? _("Click the picture to focus") : "";
  gtk_label_set_text(GTK_LABEL(status_), frame.exact ? hint : _("Refining…"));
  gtk_label_set_text(GTK_LABEL(error_label_), frame.error.c_str());
  gtk_widget_set_visible(error_bar_, frame.error.empty() ? FALSE : TRUE);
  canvas_.show(std::move(frame));
}

}  // namespace bokeh
