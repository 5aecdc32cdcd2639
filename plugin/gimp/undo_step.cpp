#include "plugin/gimp/undo_step.h"

#include "plugin/gimp/drawable.h"

namespace bokeh {
namespace {

// The second step is taken even if the first throws.
void in_any_case(const std::function<void()>& first, const std::function<void()>& second) {
  try {
    first();
  } catch (...) {
    second();
    throw;
  }
  second();
}

}  // namespace

void as_one_undo_step(Document image, const std::function<void()>& change) {
  check(gimp_image_undo_group_start(image));
  in_any_case(change, [image] { check(gimp_image_undo_group_end(image)); });
}

void without_selection(Item layer, const std::function<void()>& change) {
  if (!has_selection(layer)) {
    change();
    return;
  }
  const Document image = gimp_item_get_image(layer);
  const Item kept = gimp_selection_save(image);
  check(kept.exists() ? TRUE : FALSE);
  const auto clear_and_change = [&] {
    check(gimp_selection_none(image));
    change();
  };
  in_any_case(clear_and_change, [&] {
    // The user's tools may have left feathering on.
    check(gimp_context_push());
    check(gimp_context_set_feather(FALSE));
    check(gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, kept));
    check(gimp_context_pop());
    check(gimp_image_remove_channel(image, kept));
    if (gimp_item_is_layer(layer) != FALSE) {
      make_active(layer);
    }
  });
}

}  // namespace bokeh
