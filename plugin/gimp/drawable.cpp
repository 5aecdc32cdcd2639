#include "plugin/gimp/drawable.h"

#include <libgimp/gimp.h>

#include <cstddef>
#include <vector>

#include "glue/owned.h"
#include "glue/rectangle.h"

namespace bokeh {
namespace {

// Moves bytes as they are: each buffer reads them in its own format, whose encodings agree.
void copy_bytes(const Buffer& from, Rect area, const Buffer& to, int dx, int dy) {
  const Babl* from_format = gegl_buffer_get_format(from.get());
  const Size strip{area.width, static_cast<int>(gimp_tile_height())};
  std::vector<std::byte> bytes(Rect{0, 0, strip.width, strip.height}.count() *
                               babl_format_get_bytes_per_pixel(from_format));
  for (int y = area.y; y < area.bottom(); y += strip.height) {
    const Rect rows = intersect(area, {area.x, y, strip.width, strip.height});
    const GeglRectangle source = to_gegl(rows);
    const GeglRectangle target = to_gegl(shift(rows, dx, dy));
    gegl_buffer_get(from.get(), &source, 1, from_format, bytes.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    gegl_buffer_set(to.get(), &target, 0, gegl_buffer_get_format(to.get()), bytes.data(),
                    GEGL_AUTO_ROWSTRIDE);
  }
}

Buffer copy_drawable(int drawable, const Babl* format, int dx, int dy) {
  const Buffer remote = share(gimp_drawable_get_buffer(drawable));
  Buffer local = make_buffer(shift(extent_of(remote), dx, dy), format);
  copy_bytes(remote, extent_of(remote), local, dx, dy);
  return local;
}

// Where the drawable lies in its image.
Rect place_of(int drawable) {
  Rect place{0, 0, gimp_drawable_width(drawable), gimp_drawable_height(drawable)};
  gimp_drawable_offsets(drawable, &place.x, &place.y);
  return place;
}

// libgimp leaves the profile out of a layer's format. One that babl cannot use counts as sRGB, as
// in GIMP's own filters.
const Babl* format_with_profile(int drawable) {
  const Babl* format = gimp_drawable_get_format(drawable);
  if (gimp_item_is_layer(drawable) == FALSE) {
    return format;
  }
  const Owned<GimpColorProfile> profile(
      gimp_image_get_color_profile(gimp_item_get_image(drawable)));
  const Babl* space =
      profile ? gimp_color_profile_get_space(
                    profile.get(), GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, nullptr)
              : nullptr;
  return space != nullptr ? babl_format_with_space(babl_format_get_encoding(format), space)
                          : format;
}

bool is_limited_by_selection(int drawable) {
  return gimp_selection_is_empty(gimp_item_get_image(drawable)) == FALSE &&
         gimp_item_is_selection(drawable) == FALSE;
}

Buffer load_selection(int drawable) {
  const int mask = gimp_image_get_selection(gimp_item_get_image(drawable));
  const Rect place = place_of(drawable);
  const Buffer amounts = copy_drawable(mask, gimp_drawable_get_format(mask), -place.x, -place.y);
  Buffer selection = make_buffer({0, 0, place.width, place.height}, babl_format("YA u16"));
  for_bands(selected_area(drawable), [&](Rect band) {
    Picture picture = read_picture(amounts, band);
    for_pixels(band, [&](int x, int y) { picture.at(x, y) = {0, 0, 0, picture.at(x, y)[0]}; });
    write_picture(picture, selection);
  });
  return selection;
}

}  // namespace

Rect selected_area(int drawable) {
  Rect area;
  return gimp_drawable_mask_intersect(drawable, &area.x, &area.y, &area.width, &area.height) !=
                 FALSE
             ? area
             : Rect{};
}

Scene load_scene(int drawable) {
  return {copy_drawable(drawable, format_with_profile(drawable), 0, 0),
          is_limited_by_selection(drawable) ? load_selection(drawable) : nullptr};
}

Buffer load_map(int map, int drawable) {
  const Rect from = place_of(map);
  const Rect to = place_of(drawable);
  return copy_drawable(map, gimp_drawable_get_format(map), from.x - to.x, from.y - to.y);
}

bool can_grow(int drawable) {
  return gimp_item_is_layer(drawable) != FALSE && gimp_drawable_has_alpha(drawable) != FALSE &&
         gimp_layer_get_lock_alpha(drawable) == FALSE &&
         gimp_item_get_lock_position(drawable) == FALSE && !is_limited_by_selection(drawable);
}

void store_result(const Buffer& result, int drawable) {
  const Rect area = extent_of(result);
  const Rect place = place_of(drawable);
  const bool grows = !contains({0, 0, place.width, place.height}, area);
  const int image = gimp_item_get_image(drawable);
  if (grows) {
    gimp_image_undo_group_start(image);
    gimp_layer_resize(drawable, area.width, area.height, -area.x, -area.y);
  }
  Buffer shadow = share(gimp_drawable_get_shadow_buffer(drawable));
  copy_bytes(result, area, shadow, grows ? -area.x : 0, grows ? -area.y : 0);
  gegl_buffer_flush(shadow.get());
  shadow.reset();
  gimp_drawable_merge_shadow(drawable, TRUE);
  gimp_drawable_free_shadow(drawable);
  const Rect changed = selected_area(drawable);
  gimp_drawable_update(drawable, changed.x, changed.y, changed.width, changed.height);
  if (grows) {
    gimp_image_undo_group_end(image);
  }
}

}  // namespace bokeh
