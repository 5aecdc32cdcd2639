#include "plugin/gimp/apply.h"

#include <libgimp/gimp.h>

#include <stdexcept>
#include <vector>

#include "glue/i18n.h"
#include "plugin/gimp/drawable.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

// Enough work for many threads, and little enough for the progress bar to move on a small photo.
constexpr Size piece_size{1024, 512};

}  // namespace

void apply(const char* title, const Choices& choices, const Scene& scene, int drawable) {
  gimp_progress_init(title);
  const Effect effect(full_size_source(scene, excludes_unselected(scene, choices.settings)),
                      choices.settings,
                      choices.map != no_map ? load_map(choices.map, drawable) : nullptr);
  const Rect area = can_grow(drawable) ? effect.extent() : selected_area(drawable);
  const Buffer result = make_buffer(area, gegl_buffer_get_format(scene.pixels.get()));
  double done = 0;
  for (const Rect cell : tiles_over(area, piece_size)) {
    const Rect piece = intersect(cell, area);
    write_picture(effect.render(piece), result);
    if (const std::string error = effect.error(); !error.empty()) {
      throw OptionError(error);
    }
    done += static_cast<double>(piece.count());
    gimp_progress_update(done / static_cast<double>(area.count()));
  }
  // The dialog does not stop anyone from cropping or deleting the layer meanwhile.
  if (gimp_item_is_valid(drawable) == FALSE ||
      size_of(scene) != Size{gimp_drawable_width(drawable), gimp_drawable_height(drawable)}) {
    throw std::runtime_error(_("The layer has changed meanwhile. Run the filter again."));
  }
  gimp_progress_end();  // From here on there is no cancelling.
  store_result(result, drawable);
}

}  // namespace bokeh
