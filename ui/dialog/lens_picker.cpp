#include "ui/dialog/lens_picker.h"

#include <utility>

namespace bokeh {
namespace {

constexpr int picture_side = 37;

}  // namespace

LensPicker::LensPicker(const Settings& settings, std::function<void(int)> chosen)
    : chosen_(std::move(chosen)), lenses_(G_PARAM_SPEC_ENUM(settings.find("lens"))->enum_class) {
  GtkWidget* const row = make_row(0);
  GtkWidget* button = nullptr;
  for (int lens = 0; lens <= lenses_->maximum; ++lens) {
    button = gtk_radio_button_new_from_widget(GTK_RADIO_BUTTON(button));
    gtk_toggle_button_set_mode(GTK_TOGGLE_BUTTON(button), FALSE);
    add_style(button, "bokeh-picture");
    gtk_container_add(GTK_CONTAINER(button), pictures_.emplace_back(picture_side).widget());
    pack_button(
        row, button, lenses_->values[lens].value_name,
        [this, button, lens] {
          if (is_active(button) && !is_showing_) {
            chosen_(lens);
          }
        },
        Packing::expand);
    buttons_.push_back(button);
  }
  align_left(name_);
  pack(box_, row);
  pack(box_, name_);
}

// The first picture is of the custom lens, and follows its controls.
void LensPicker::show(const Settings& settings) {
  const int chosen = std::get<int>(settings.value("lens"));
  is_showing_ = true;
  set_active(buttons_.at(chosen), true);
  is_showing_ = false;
  gtk_label_set_text(GTK_LABEL(name_), lenses_->values[chosen].value_name);
  Settings lens = settings;
  for (int i = 0; i <= lenses_->maximum; ++i) {
    lens.set("lens", i);
    if (i == 0 || !pictures_[i].has_lens()) {
      pictures_[i].show(lens);
    }
  }
}

}  // namespace bokeh
