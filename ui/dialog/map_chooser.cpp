#include "ui/dialog/map_chooser.h"

#include <algorithm>
#include <exception>
#include <utility>

#include "glue/i18n.h"

namespace bokeh {

MapChooser::MapChooser(const MapInputs& inputs, const Settings& settings,
                       std::function<void(bool)> changed)
    : inputs_(inputs),
      settings_(settings),
      changed_(std::move(changed)),
      invert_(gtk_check_button_new_with_mnemonic(_("S_wap near and far"))),
      add_(gtk_button_new_with_mnemonic(_("Add as a la_yer"))),
      download_(inputs.model_program, [this](const std::string& failure) { model_came(failure); }) {
  for (const MapOffer& offer : inputs.offers) {
    add_row(offer);
  }
  // However long the names are.
  gtk_widget_set_size_request(menu_, menu_width, -1);
  const std::unique_ptr<GList, Releaser<g_list_free>> cells(
      gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(menu_)));
  g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, nullptr);
  on_signal(menu_, "changed", [this] {
    if (!is_showing_) {
      choose(gtk_combo_box_get_active(GTK_COMBO_BOX(menu_)), false);
    }
  });
  pack(box_, labelled(_("_Depth from:"), menu_));

  GtkWidget* const buttons = make_row(spacing);
  pack_button(buttons, invert_, _("For when the wrong part stays sharp"), [this] {
    if (!is_showing_) {
      make(true);
    }
  });
  pack(buttons, make_row(0), Packing::expand);
  pack_button(
      buttons, add_,
      _("Add the map to the image as a hidden layer. Retouch that, and run this filter again"),
      [this] { add_layer(); });
  pack(box_, buttons);
  pack(box_, download_.widget());
  set_shown(download_.widget(), !inputs.has_model);
}

void MapChooser::add_row(const MapOffer& offer) {
  offers_.push_back(offer);
  gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(menu_), offer.label.c_str());
}

void MapChooser::start() {
  if (!std::exchange(has_started_, true)) {
    // Depth of field has a setting of its own for that.
    set_shown(invert_, stores_map(settings_));
    choose_likely_from(0);
  }
}

void MapChooser::reload() {
  make(false);
}

bool MapChooser::choose_likely_from(std::size_t row) {
  while (row < offers_.size() && !offers_[row].is_likely) {
    ++row;
  }
  if (row < offers_.size()) {
    choose(row, true);
  }
  return row < offers_.size();
}

void MapChooser::show_row(std::size_t row) {
  row_ = row;
  is_showing_ = true;
  gtk_combo_box_set_active(GTK_COMBO_BOX(menu_), static_cast<int>(row));
  set_active(invert_, offers_.at(row).starts_inverted);
  is_showing_ = false;
}

void MapChooser::choose(std::size_t row, bool is_automatic) {
  is_automatic_ = is_automatic;
  show_row(row);
  make(!is_automatic || !offers_[row].is_resumed);
}

void MapChooser::make(bool suits) {
  ++serial_;
  is_busy_ = true;
  complaint_.clear();
  chosen_.reset();
  report(false);
  const auto answer = [this, suits, serial = serial_](const Map& map, const std::string& failure) {
    mailbox_.post([=, this] {
      if (serial == serial_) {
        receive(map, failure, suits);
      }
    });
  };
  const auto attempt = [answer](const auto& step) {
    try {
      step();
    } catch (const std::bad_alloc&) {
      answer({}, _("There is not enough memory for the blur"));
    } catch (const std::exception& error) {
      answer({}, error.what());
    }
  };
  attempt([&] {
    worker_.submit([=, make_map = offers_[row_].prepare(settings_), inverted = is_active(invert_)] {
      attempt([&] { answer(make_map(inverted), ""); });
    });
  });
}

void MapChooser::receive(const Map& map, const std::string& failure, bool suits) {
  if (!map.pixels && is_automatic_ && choose_likely_from(row_ + 1)) {
    return;
  }
  is_busy_ = is_automatic_ = false;
  complaint_ = failure;
  if (map.pixels) {
    chosen_ = {offers_[row_], map, is_active(invert_)};
  }
  report(suits && chosen_);
}

void MapChooser::report(bool suits) {
  const bool may_add = chosen_ && chosen_->offer.drawable == no_drawable;
  gtk_widget_set_sensitive(add_, may_add ? TRUE : FALSE);
  changed_(suits);
}

void MapChooser::add_layer() {
  if (chosen_) {
    // The layer holds this very map, so it is chosen without being read back.
    add_row(inputs_.add_layer(chosen_->map));
    show_row(offers_.size() - 1);
    chosen_ = {offers_.back(), chosen_->map, false};
    complaint_.clear();
    report(false);
  }
}

void MapChooser::model_came(const std::string& failure) {
  if (!failure.empty()) {
    complaint_ = failure;
    report(false);
    return;
  }
  set_shown(download_.widget(), false);
  // Whoever has gone on with another map meanwhile keeps it.
  if (!chosen_ && !is_busy_) {
    choose(std::ranges::find(offers_, true, &MapOffer::is_estimate) - offers_.begin(), false);
  }
}

}  // namespace bokeh
