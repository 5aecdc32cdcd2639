#include "plugin/gimp/drawable.h"

#include <cstddef>
#include <vector>

#include "glue/formats.h"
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

Buffer checked(GeglBuffer* buffer) {
  check(buffer != nullptr ? TRUE : FALSE);
  return share(buffer);
}

Buffer copy_drawable(Item drawable, const Babl* format, int dx, int dy) {
  const Buffer remote = checked(gimp_drawable_get_buffer(drawable));
  Buffer local = make_buffer(shift(extent_of(remote), dx, dy), format);
  copy_bytes(remote, extent_of(remote), local, dx, dy);
  return local;
}

// With the colours that they have, in the format that stands for the same numbers.
Buffer converted(const Buffer& buffer, const Babl* format) {
  if (format == gegl_buffer_get_format(buffer.get())) {
    return buffer;
  }
  Buffer result = make_buffer(extent_of(buffer), format);
  gegl_buffer_copy(buffer.get(), nullptr, GEGL_ABYSS_NONE, result.get(), nullptr);
  return result;
}

// libgimp 2.10 leaves the profile out of a layer's format. One that babl cannot use counts as
// sRGB, as in GIMP's own filters.
const Babl* format_with_profile(Item drawable) {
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

Buffer load_selection(Item drawable) {
  const Buffer amounts =
      load_map(gimp_image_get_selection(gimp_item_get_image(drawable)), drawable);
  const Rect place = place_of(drawable);
  Buffer selection = make_buffer({0, 0, place.width, place.height}, babl_format("YA u16"));
  for_bands(selected_area(drawable), [&](Rect band) {
    Picture picture = read_picture(amounts, band);
    for_pixels(band, [&](int x, int y) { picture.at(x, y) = {0, 0, 0, picture.at(x, y)[0]}; });
    write_picture(picture, selection);
  });
  return selection;
}

}  // namespace

bool has_selection(Item drawable) {
  return gimp_selection_is_empty(gimp_item_get_image(drawable)) == FALSE &&
         gimp_item_is_selection(drawable) == FALSE;
}

Rect selected_area(Item drawable) {
  Rect area;
  return gimp_drawable_mask_intersect(drawable, &area.x, &area.y, &area.width, &area.height) !=
                 FALSE
             ? area
             : Rect{};
}

Scene load_scene(Item drawable, bool is_limited) {
  return {copy_drawable(drawable, format_with_profile(drawable), 0, 0),
          is_limited && has_selection(drawable) ? load_selection(drawable) : nullptr};
}

Buffer load_map(Item map, Item drawable, bool holds_distances) {
  const Rect from = place_of(map);
  const Rect to = place_of(drawable);
  const Babl* const format = gimp_drawable_get_format(map);
  const Buffer numbers = copy_drawable(map, format, from.x - to.x, from.y - to.y);
  return holds_distances || gimp_item_is_layer(map) == FALSE ? numbers
                                                             : converted(numbers, as_seen(format));
}

Item make_map_layer(const Buffer& map, Item drawable, const char* name) {
  const Document image = gimp_item_get_image(drawable);
  const Rect place = place_of(drawable);
  const GimpImageType type =
      gimp_drawable_is_gray(top_layers(image).front()) != FALSE ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE;
  const Item layer =
      gimp_layer_new(image, name, place.width, place.height, type, 100, GIMP_LAYER_MODE_NORMAL);
  check(layer.exists() ? TRUE : FALSE);
  check(gimp_layer_set_offsets(layer, place.x, place.y));
  const Buffer pixels = checked(gimp_drawable_get_buffer(layer));
  const Babl* const numbers = map_format(as_seen(gegl_buffer_get_format(pixels.get())));
  for (const Rect strip : tiles_over(extent_of(map), {place.width, 64}, extent_of(map))) {
    const GeglRectangle area = to_gegl(strip);
    std::vector<float> values(2 * strip.count());
    gegl_buffer_get(map.get(), &area, 1, map_format(gegl_buffer_get_format(map.get())),
                    values.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    gegl_buffer_set(pixels.get(), &area, 0, numbers, values.data(), GEGL_AUTO_ROWSTRIDE);
  }
  gegl_buffer_flush(pixels.get());
  return layer;
}

bool can_grow(Item drawable) {
  return gimp_item_is_layer(drawable) != FALSE && gimp_drawable_has_alpha(drawable) != FALSE &&
         gimp_layer_get_lock_alpha(drawable) == FALSE &&
         gimp_item_get_lock_position(drawable) == FALSE;
}

void store_result(const Buffer& result, Item drawable) {
  const Rect place = place_of(drawable);
  const Rect inside{0, 0, place.width, place.height};
  const Rect all = extent_of(result);
  // GIMP refuses, for one, if the layer is linked to another whose position is locked.
  const bool grows = !contains(inside, all) &&
                     gimp_layer_resize(drawable, all.width, all.height, -all.x, -all.y) != FALSE;
  Buffer shadow = checked(gimp_drawable_get_shadow_buffer(drawable));
  copy_bytes(result, grows ? all : intersect(all, inside), shadow, grows ? -all.x : 0,
             grows ? -all.y : 0);
  gegl_buffer_flush(shadow.get());
  shadow.reset();
  check(gimp_drawable_merge_shadow(drawable, TRUE));
  check(gimp_drawable_free_shadow(drawable));
  const Rect changed = selected_area(drawable);
  check(gimp_drawable_update(drawable, changed.x, changed.y, changed.width, changed.height));
}

}  // namespace bokeh
