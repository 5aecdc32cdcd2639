#include "ui/dialog/preset_bar.h"

#include <algorithm>
#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/questions.h"

namespace bokeh {

PresetBar::PresetBar(const Settings& settings, Size image,
                     std::function<void(const Settings&)> edited)
    : settings_(settings), image_(image), edited_(std::move(edited)) {
  fill_menu();
  on_signal(menu_, "changed", [this] {
    if (const int row = gtk_combo_box_get_active(GTK_COMBO_BOX(menu_)); row > 0 && !is_showing_) {
      attempt([this, row] { choose(rows_.at(row)); });
    }
  });
  pack(box_, menu_, Packing::expand);
  pack_button(box_, gtk_button_new_with_label(_("Save…")),
              _("Keep the blur, the lens, the lights and the grain as a preset for any photo"),
              [this] { attempt([this] { save(); }); });
  pack_button(box_, rename_, _("Rename the preset"), [this] { attempt([this] { rename(); }); });
  pack_button(box_, remove_, _("Delete the preset"), [this] { attempt([this] { remove(); }); });
}

// A user's own preset takes the place of one of ours that has its name.
void PresetBar::fill_menu() {
  is_showing_ = true;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    gtk_combo_box_text_remove(GTK_COMBO_BOX_TEXT(menu_), 0);
  }
  rows_ = {{_("None")}};
  for (const std::string& name : files_.names()) {
    rows_.push_back({name});
  }
  for (const Preset& preset : presets()) {
    if (!files_.has(_(preset.label))) {
      rows_.push_back({_(preset.label), &preset});
    }
  }
  for (const Row& row : rows_) {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(menu_), row.name.c_str());
  }
  is_showing_ = false;
}

void PresetBar::show() {
  auto row = std::ranges::find(rows_.begin() + 1, rows_.end(), name_, &Row::name);
  if (row == rows_.end() || look_ != look_of(settings_, image_)) {
    row = rows_.begin();
  }
  is_showing_ = true;
  gtk_combo_box_set_active(GTK_COMBO_BOX(menu_), static_cast<int>(row - rows_.begin()));
  is_showing_ = false;
  const bool is_own = row != rows_.begin() && row->built_in == nullptr;
  set_sensitive(rename_, is_own);
  set_sensitive(remove_, is_own);
}

void PresetBar::mark(const std::string& name) {
  name_ = name;
  look_ = look_of(settings_, image_);
}

// A file that cannot be read stays chosen, so that it can be deleted.
void PresetBar::choose(const Row& row) {
  mark(row.name);
  Settings changed = settings_;
  apply_look(row.built_in != nullptr ? row.built_in->look() : files_.load(row.name), image_,
             changed);
  look_ = look_of(changed, image_);
  edited_(changed);
}

void PresetBar::save() {
  const std::optional<std::string> typed =
      ask_for_name(box_, _("Save a Preset"), files_.has(name_) ? name_ : "");
  if (!typed) {
    return;
  }
  const std::string name = tidy_name(*typed);
  if (!files_.has(name) ||
      confirm(box_, format_message(_("Replace the preset \"%s\"?"), name.c_str()), _("_Replace"))) {
    files_.save(name, look_of(settings_, image_));
    files_.rename(name, name);  // One that was replaced takes the new spelling.
    mark(name);
  }
}

void PresetBar::rename() {
  if (const std::optional<std::string> typed = ask_for_name(box_, _("Rename the Preset"), name_)) {
    files_.rename(name_, *typed);
    name_ = tidy_name(*typed);
  }
}

void PresetBar::remove() {
  if (confirm(box_, format_message(_("Delete the preset \"%s\"?"), name_.c_str()), _("_Delete"))) {
    files_.remove(name_);
    name_.clear();
  }
}

void PresetBar::attempt(const std::function<void()>& step) {
  try {
    step();
  } catch (const OptionError& error) {
    tell_of_failure(box_, error.what());
  }
  // The menu cannot be emptied while it is still handling a choice.
  mailbox_.post([this] {
    fill_menu();
    show();
  });
}

}  // namespace bokeh
