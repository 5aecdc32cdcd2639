#include "ui/dialog/brush_panel.h"

#include <gdk/gdkkeysyms.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "glue/i18n.h"

namespace bokeh {
namespace {

using depth::StrokeKind;

// Diameters, as shares of the shorter side: at the start, and at the end of the slider.
constexpr double usual_diameter = 0.04;
constexpr double wide_diameter = 0.5;
// What the bracket and the brace keys multiply the size by.
constexpr double small_growth = 1.15;
constexpr double large_growth = 2;

double shorter_side(Size image) {
  return std::min(image.width, image.height);
}

Scale sizes_for(Size image) {
  const double wide = std::max(wide_diameter * shorter_side(image), 2.0);
  return {1, std::max(2 * shorter_side(image), wide), 1, wide, 3, 1, 10, 0};
}

}  // namespace

BrushPanel::BrushPanel(Size image, std::string strokes, GtkSizeGroup* labels, Listener listener)
    : image_(image),
      listener_(std::move(listener)),
      brush_(image, std::move(strokes)),
      diameter_(std::max(1.0, std::round(usual_diameter * shorter_side(image)))),
      snaps_(gtk_check_button_new_with_label(_("Stop at outlines"))) {
  size_ = make_number(_("Size"), sizes_for(image), [this](double diameter) {
    if (std::exchange(diameter_, diameter) != diameter) {
      listener_.tool_changed();
    }
  });
  size_.show(diameter_);
  const Control strength = make_number(_("Strength"), {0, 1, 0, 1, 1, 0.01, 0.1, 2},
                                       [this](double share) { strength_ = share; });
  strength.show(strength_);
  set_active(snaps_, true);
  pack(box_, make_tools());
  pack(box_, row_of(size_, _("The brush's width in pixels. The keys [ and ] change it"), labels));
  pack(box_, row_of(strength, _("How far a stroke moves what is under it"), labels));
  pack_button(box_, snaps_, _("Take only the thing that the middle of the stroke lies on"), [] {});
  set_sensitive(undo_, brush_.can_undo());
  set_sensitive(redo_, false);
  set_sensitive(clear_, brush_.can_undo());
}

GtkWidget* BrushPanel::make_tools() {
  const std::array<std::pair<const char*, const char*>, 3> texts{
      {{_("_Sharp"), _("Paint what should be sharp")},
       {_("Bl_ur"), _("Paint what should be as soft as the backdrop around it")},
       {_("Erase"), _("Paint to take earlier strokes back")}}};
  GtkWidget* const row = make_row(row_spacing);
  for (std::size_t i = 0; i < tools_.size(); ++i) {
    tools_[i] = gtk_toggle_button_new_with_mnemonic(texts[i].first);
    pack_button(
        row, tools_[i], texts[i].second,
        [this, i] {
          if (!is_showing_) {
            take(is_active(tools_[i]) ? std::optional(static_cast<StrokeKind>(i)) : std::nullopt);
          }
        },
        Packing::expand);
  }
  pack_button(row, undo_, _("Undo the last stroke (Ctrl+Z)"), [this] { change(&Brush::undo); });
  pack_button(row, redo_, _("Redo it (Ctrl+Y)"), [this] { change(&Brush::redo); });
  pack_button(row, clear_, _("Remove all strokes"), [this] { change(&Brush::clear); });
  return row;
}

std::optional<double> BrushPanel::radius() const {
  return kind_ ? std::optional(diameter_ / 2) : std::nullopt;
}

void BrushPanel::take(std::optional<StrokeKind> kind) {
  is_showing_ = true;
  for (std::size_t i = 0; i < tools_.size(); ++i) {
    set_active(tools_[i], kind == static_cast<StrokeKind>(i));
  }
  is_showing_ = false;
  if (std::exchange(kind_, kind) != kind) {
    listener_.tool_changed();
  }
}

void BrushPanel::begin(Place place, bool joins) {
  if (kind_) {
    brush_.begin({*kind_, 500 * diameter_ / shorter_side(image_), strength_, is_active(snaps_)},
                 place, joins);
    report();
  }
}

void BrushPanel::extend(Place place) {
  if (brush_.extend(place)) {
    report();
  }
}

void BrushPanel::end(Place place) {
  const bool fits = brush_.end(place);
  report();
  if (!fits) {
    g_message("%s", _("There is no room for more strokes. Undo or remove some."));
  }
}

void BrushPanel::change(void (Brush::*step)()) {
  (brush_.*step)();
  report();
}

void BrushPanel::report() {
  set_sensitive(undo_, brush_.can_undo());
  set_sensitive(redo_, brush_.can_redo());
  set_sensitive(clear_, !strokes().empty());
  listener_.painted(strokes());
}

// Even the smallest brush changes by a pixel.
void BrushPanel::resize(double factor) const {
  size_.show(factor > 1 ? std::ceil(diameter_ * factor) : std::floor(diameter_ * factor));
}

bool BrushPanel::press_key(const GdkEventKey& key) {
  const guint letter = gdk_keyval_to_lower(key.keyval);
  if (has_command_key(key.state) && (letter == GDK_KEY_z || letter == GDK_KEY_y)) {
    const bool redoes = letter == GDK_KEY_y || (key.state & GDK_SHIFT_MASK) != 0;
    change(redoes ? &Brush::redo : &Brush::undo);
    return true;
  }
  if (!kind_) {
    return false;
  }
  // Many keyboards need AltGr for the brackets, so no modifier is looked at.
  switch (letter) {
    case GDK_KEY_bracketleft:
      resize(1 / small_growth);
      break;
    case GDK_KEY_bracketright:
      resize(small_growth);
      break;
    case GDK_KEY_braceleft:
      resize(1 / large_growth);
      break;
    case GDK_KEY_braceright:
      resize(large_growth);
      break;
    case GDK_KEY_x:
      take(kind_ == StrokeKind::sharp ? StrokeKind::blur : StrokeKind::sharp);
      break;
    case GDK_KEY_Escape:
      put_down();
      break;
    default:
      return false;
  }
  return true;
}

}  // namespace bokeh
