#include "ui/dialog/map_chooser.h"

#include <algorithm>
#include <exception>
#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/questions.h"

namespace bokeh {

MapChooser::MapChooser(const MapInputs& inputs, const Settings& settings,
                       std::function<void(bool)> changed)
    : inputs_(inputs),
      settings_(settings),
      changed_(std::move(changed)),
      invert_(gtk_check_button_new_with_mnemonic(_("S_wap near and far"))),
      fit_(gtk_check_button_new_with_label(_("Fit the selection to the photo"))),
      ground_(gtk_check_button_new_with_mnemonic(_("Grou_nd"))),
      add_(gtk_button_new_with_mnemonic(_("Add as a la_yer"))),
      download_(inputs.model_program, [this](const std::string& failure) { model_came(failure); }) {
  gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(menu_), _("Another file…"));
  for (const MapOffer& offer : inputs.offers) {
    add_row(offer);
  }
  on_signal(menu_, "changed", [this] {
    const auto row = static_cast<std::size_t>(gtk_combo_box_get_active(GTK_COMBO_BOX(menu_)));
    if (!is_showing_ && row < offers_.size()) {
      choose(row, false);
    } else if (!is_showing_) {
      mailbox_.post([this] { choose_file(); });  // Once the menu has closed.
    }
  });
  GtkWidget* const source = labelled(_("from"), menu_);
  pack_button(
      source, add_,
      _("Add the map to the image as a hidden layer. Retouch that, and run this filter again"),
      [this] { add_layer(); });
  pack(box_, source);

  GtkWidget* const options = make_row(spacing);
  pack_button(options, invert_, _("For when the wrong part stays sharp"),
              [this] { follow_buttons(); });
  pack_button(options, ground_,
              _("Stand the subject on a floor that runs back to a horizon, which you can drag"),
              [this] { follow_buttons(); });
  pack(box_, options);
  pack_button(box_, fit_, _("Move a loose selection onto the subject's outline"),
              [this] { follow_buttons(); });
  pack(box_, download_.widget());
  set_shown(download_.widget(), !inputs.has_model);
}

void MapChooser::add_row(const MapOffer& offer) {
  gtk_combo_box_text_insert_text(GTK_COMBO_BOX_TEXT(menu_), static_cast<int>(offers_.size()),
                                 offer.label.c_str());
  offers_.push_back(offer);
}

void MapChooser::start() {
  if (!std::exchange(has_started_, true)) {
    // Depth of field has a setting of its own for that.
    set_shown(invert_, stores_map(settings_));
    complaint_ = inputs_.notice;
    choose_likely_from(0);
  }
}

void MapChooser::reload() {
  make_map_ = nullptr;
  chosen_.reset();
  make(false);
}

std::optional<double> MapChooser::horizon() const {
  if (!chosen_ || !chosen_->map.horizon || !offers_[row_].is_selection) {
    return std::nullopt;
  }
  return is_busy_ && recipe_.horizon ? recipe_.horizon : chosen_->map.horizon;
}

void MapChooser::move_horizon(double horizon) {
  recipe_.horizon = horizon;
  make(true);
}

void MapChooser::follow_buttons() {
  if (!is_showing_) {
    recipe_ = {is_active(invert_), is_active(fit_), is_active(ground_), recipe_.horizon};
    make(true);
  }
}

void MapChooser::choose_file() {
  const std::optional<std::string> path =
      ask_for_file(box_, _("Choose a Phone's Portrait or a Depth Map"));
  if (path) {
    add_row(inputs_.offer_file(*path));
    choose(offers_.size() - 1, false);
  } else {
    is_showing_ = true;
    gtk_combo_box_set_active(GTK_COMBO_BOX(menu_), static_cast<int>(row_));
    is_showing_ = false;
  }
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
  recipe_.inverted = offers_[row].starts_inverted;
  make_map_ = nullptr;
  set_shown(fit_, offers_[row].is_selection);
  set_shown(ground_, offers_[row].is_selection);
}

void MapChooser::choose(std::size_t row, bool is_automatic) {
  is_automatic_ = is_automatic;
  show_row(row);
  chosen_.reset();
  make(!is_automatic || !offers_[row].is_resumed);
}

void MapChooser::make(bool suits) {
  ++serial_;
  is_busy_ = true;
  // The user is to know why a likelier map was passed over.
  if (!is_automatic_) {
    complaint_.clear();
  }
  report(false);
  const auto answer = [this, suits, serial = serial_, row = row_](const Map& map,
                                                                  const std::string& failure) {
    mailbox_.post([=, this] {
      if (serial == serial_) {
        receive(map, failure, suits);
      } else if (map.horizon && row == row_ && horizon()) {
        // The picture follows a horizon that is still being dragged.
        chosen_->map = map;
        report(true);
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
    if (!make_map_) {
      make_map_ = offers_[row_].prepare(settings_);
    }
    worker_.submit([=, make_map = make_map_, recipe = recipe_] {
      attempt([&] { answer(make_map(recipe), ""); });
    });
  });
}

void MapChooser::receive(const Map& map, const std::string& failure, bool suits) {
  if (!failure.empty()) {
    complaint_ += (complaint_.empty() ? "" : "\n") + failure;
  }
  if (!map.pixels && is_automatic_ && choose_likely_from(row_ + 1)) {
    return;
  }
  is_busy_ = is_automatic_ = false;
  chosen_.reset();
  if (map.pixels) {
    chosen_ = {offers_[row_], map, is_active(invert_)};
  }
  report(suits && chosen_);
}

void MapChooser::report(bool suits) {
  set_sensitive(add_, chosen_ && !is_busy_ && chosen_->offer.drawable == no_drawable);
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
