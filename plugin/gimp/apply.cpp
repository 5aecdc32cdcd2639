#include "plugin/gimp/apply.h"

#include <stdexcept>

#include "glue/i18n.h"
#include "plugin/gimp/drawable.h"
#include "plugin/gimp/target.h"
#include "plugin/gimp/undo_step.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

// Enough work for many threads, and little enough for the progress bar to move on a small photo.
constexpr Size piece_size{1024, 512};

// It does not touch the drawable, so that cancelling loses nothing.
Buffer render_result(const char* title, const Choices& choices, const Scene& scene, Item drawable) {
  gimp_progress_init(title);
  const Effect effect(full_size_source(scene, excludes_unselected(scene, choices.settings)),
                      choices.settings, choices.depth.map);
  const Rect unlimited = can_grow(drawable) ? effect.extent() : extent_of(scene.pixels);
  const Rect area = scene.selection ? selected_area(drawable) : unlimited;
  Buffer result = make_buffer(area, gegl_buffer_get_format(scene.pixels.get()));
  double done = 0;
  for (const Rect piece : tiles_over(area, piece_size, area)) {
    write_picture(effect.render(piece), result);
    if (const std::string error = effect.error(); !error.empty()) {
      throw OptionError(error);
    }
    done += static_cast<double>(piece.count());
    gimp_progress_update(done / static_cast<double>(area.count()));
  }
  gimp_progress_end();  // From here on there is no cancelling.
  return result;
}

// Nothing stops a user from cropping, locking or deleting the drawable while the dialog is open.
void check_unchanged(const Scene& scene, Item drawable) {
  if (gimp_item_is_valid(drawable) == FALSE ||
      size_of(scene) != Size{place_of(drawable).width, place_of(drawable).height} ||
      babl_format_get_bytes_per_pixel(gimp_drawable_get_format(drawable)) !=
          babl_format_get_bytes_per_pixel(gegl_buffer_get_format(scene.pixels.get()))) {
    throw std::runtime_error(_("The layer has changed meanwhile. Run the filter again."));
  }
  check_target(drawable);
}

// A layer that the user has chosen as the map would otherwise cover the result.
void hide_map_layer(const Choices& choices, Item drawable) {
  const Item map = Item::with_id(choices.depth.offer.drawable);
  if (map.exists() && gimp_item_is_valid(map) != FALSE && gimp_item_is_layer(map) != FALSE &&
      gimp_item_get_visible(map) != FALSE && are_in_one_image(map, drawable) &&
      looks_like_map(map, drawable)) {
    check(gimp_item_set_visible(map, FALSE));
  }
}

}  // namespace

void change_drawable(const Choices& choices, const Scene& scene, Item drawable,
                     const std::function<void()>& change) {
  check_unchanged(scene, drawable);
  as_one_undo_step(gimp_item_get_image(drawable), [&] {
    hide_map_layer(choices, drawable);
    change();
  });
}

void apply(const char* title, const Choices& choices, const Scene& scene, Item drawable,
           const std::function<void()>& afterwards) {
  check_unchanged(scene, drawable);
  const Buffer result = render_result(title, choices, scene, drawable);
  change_drawable(choices, scene, drawable, [&] {
    const auto store = [&] { store_result(result, drawable); };
    if (scene.selection) {
      store();
    } else {
      without_selection(drawable, store);
    }
    afterwards();
  });
}

}  // namespace bokeh
