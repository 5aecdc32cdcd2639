#include "plugin/gimp/target.h"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <sstream>
#include <stdexcept>

#include "core/depth/map/palette.h"
#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

// It holds the map's tattoo, a space, and 1 if the map is inverted or else 0.
constexpr const char* link_parasite = "bokeh-depth-map";

constexpr int thumbnail_side = 128;
// In a grey map's thumbnail, this share of the pixels lies within so many levels of the mean of its
// neighbours. Three real maps had 0.79 and more, and thirteen photos at most 0.64.
constexpr double least_smooth_share = 0.75;
constexpr int smooth_levels = 2;
constexpr int least_range = 32;

// Each group is followed by what it holds.
std::vector<Item> with_children(const std::vector<Item>& layers) {
  std::vector<Item> all;
  for (const Item layer : layers) {
    all.push_back(layer);
    if (gimp_item_is_group(layer) != FALSE) {
      std::ranges::copy(with_children(children_of(layer)), std::back_inserter(all));
    }
  }
  return all;
}

bool shows_map(const GdkPixbuf* thumbnail) {
  const int channels = gdk_pixbuf_get_n_channels(thumbnail);
  const std::ptrdiff_t stride = gdk_pixbuf_get_rowstride(thumbnail);
  std::vector<depth::Rgb> colours;
  double smooth = 0;
  int darkest = 255;
  int lightest = 0;
  for (int y = 1; y + 1 < gdk_pixbuf_get_height(thumbnail); ++y) {
    const guint8* pixel = gdk_pixbuf_read_pixels(thumbnail) + y * stride + channels;
    for (int x = 1; x + 1 < gdk_pixbuf_get_width(thumbnail); ++x, pixel += channels) {
      if (channels == 4 && pixel[3] < 255) {
        return false;
      }
      const guint8* const green = pixel + 1;
      const int around = green[-channels] + green[channels] + green[-stride] + green[stride];
      smooth += std::abs(4 * *green - around) <= 4 * smooth_levels ? 1 : 0;
      darkest = std::min<int>(darkest, *green);
      lightest = std::max<int>(lightest, *green);
      const auto share = [pixel](int c) { return static_cast<float>(pixel[c]) / 255; };
      colours.push_back({share(0), share(1), share(2)});
    }
  }
  try {
    if (depth::Palette::recognise(colours).palette != nullptr) {
      return lightest - darkest >= least_range;
    }
  } catch (const depth::NotADepthMap&) {
    return false;
  }
  return lightest - darkest >= least_range &&
         smooth >= least_smooth_share * static_cast<double>(colours.size());
}

bool is_plain_layer(Item layer) {
  const GimpLayerMode mode = gimp_layer_get_mode(layer);
  return mode == GIMP_LAYER_MODE_NORMAL || mode == GIMP_LAYER_MODE_NORMAL_LEGACY;
}

bool looks_like_map(Item layer) {
  if (!is_plain_layer(layer)) {
    return false;
  }
  const Owned<GdkPixbuf> thumbnail(
      gimp_drawable_get_thumbnail(layer, thumbnail_side, thumbnail_side, GIMP_PIXBUF_KEEP_ALPHA));
  return thumbnail && shows_map(thumbnail.get());
}

// The largest of the layers that show, and the topmost among equals.
Item main_layer(Document image, Item except) {
  Item best;
  for (const Item layer : all_layers(image)) {
    if (layer.id() != except.id() && gimp_item_get_visible(layer) != FALSE &&
        is_plain_layer(layer) &&
        (!best.exists() || place_of(layer).count() > place_of(best).count()) &&
        !looks_like_map(layer)) {
      best = layer;
    }
  }
  return best;
}

}  // namespace

void check_drawable(Item item, const char* argument) {
  if (!item.exists() || gimp_item_is_valid(item) == FALSE || gimp_item_is_drawable(item) == FALSE) {
    throw OptionError(format_message(_("%s must be a layer, a mask or a channel."), argument));
  }
}

void check_target(Item drawable) {
  check_drawable(drawable, "drawable");
  if (gimp_drawable_is_indexed(drawable) != FALSE) {
    throw std::runtime_error(_("Indexed images cannot be blurred. Use Image > Mode > RGB first."));
  }
  if (gimp_item_is_group(drawable) != FALSE) {
    throw std::runtime_error(_("A layer group cannot be blurred. Choose one of its layers."));
  }
  // A mask is locked with its layer, and a layer with its group.
  for (Item item = drawable; item.exists(); item = gimp_item_is_layer_mask(item) != FALSE
                                                       ? Item(gimp_layer_from_mask(item))
                                                       : Item(gimp_item_get_parent(item))) {
    if (gimp_item_get_lock_content(item) != FALSE) {
      throw std::runtime_error(_("The layer's pixels are locked."));
    }
  }
}

std::vector<Item> all_layers(Document image) {
  std::vector<Item> layers = with_children(top_layers(image));
  std::erase_if(layers, [](Item layer) { return gimp_item_is_group(layer) != FALSE; });
  return layers;
}

std::vector<Item> all_drawables(Document image) {
  std::vector<Item> drawables = channels_of(image);
  for (const Item layer : with_children(top_layers(image))) {
    drawables.push_back(layer);
    if (const Item mask = gimp_layer_get_mask(layer); mask.exists()) {
      drawables.push_back(mask);
    }
  }
  return drawables;
}

bool are_in_one_image(Item first, Item second) {
  return id_of(gimp_item_get_image(first)) == id_of(gimp_item_get_image(second));
}

bool looks_like_map(Item layer, Item photo) {
  return contains(place_of(layer), place_of(photo)) && looks_like_map(layer);
}

Target target_for(Item active) {
  if (gimp_item_is_layer_mask(active) != FALSE) {
    return {gimp_layer_from_mask(active), active};
  }
  const Document image = gimp_item_get_image(active);
  for (const Item layer : all_layers(image)) {
    if (linked_map(layer).map.id() == active.id()) {
      return {layer, active};
    }
  }
  const bool is_layer = gimp_item_is_layer(active) != FALSE;
  if (is_layer && (gimp_item_is_group(active) != FALSE || !looks_like_map(active))) {
    return {active};
  }
  const Item photo = main_layer(image, active);
  return photo.exists() ? Target{photo, active} : Target{active};
}

MapLink linked_map(Item photo) {
  std::istringstream text(text_of(gimp_item_get_parasite(photo, link_parasite)));
  guint tattoo = 0;
  MapLink link;
  if (text >> tattoo >> link.inverted) {
    for (const Item map : all_drawables(gimp_item_get_image(photo))) {
      if (static_cast<guint>(gimp_item_get_tattoo(map)) == tattoo) {
        link.map = map;
      }
    }
  }
  return link;
}

void link_map(Item photo, const MapLink& link) {
  const bool is_linked = link.map.exists() && are_in_one_image(link.map, photo);
  if (!is_linked && !linked_map(photo).map.exists()) {
    return;
  }
  // No drawable has the tattoo 0.
  const std::string text = std::to_string(is_linked ? gimp_item_get_tattoo(link.map) : 0) +
                           (link.inverted ? " 1" : " 0");
  const Parasite parasite =
      make_parasite(link_parasite, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, text);
  check(gimp_item_attach_parasite(photo, parasite.get()));
}

}  // namespace bokeh
