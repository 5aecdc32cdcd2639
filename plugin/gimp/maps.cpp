#include "plugin/gimp/maps.h"

#include <libgimp/gimp.h>

#include <algorithm>

#include "glue/owned.h"

namespace bokeh {
namespace {

// The identifiers that one of libgimp's listing calls returns.
template <class List, class... Arguments>
std::vector<int> listed(List list, Arguments... arguments) {
  int count = 0;
  int* items = list(arguments..., &count);
  std::vector<int> result(items, items + count);
  g_free(items);
  return result;
}

void add_layers(const std::vector<int>& layers, std::vector<int>& drawables) {
  for (const int layer : layers) {
    drawables.push_back(layer);
    if (const int mask = gimp_layer_get_mask(layer); mask != -1) {
      drawables.push_back(mask);
    }
    if (gimp_item_is_group(layer) != FALSE) {
      add_layers(listed(gimp_item_get_children, layer), drawables);
    }
  }
}

}  // namespace

std::vector<MapOffer> offer_maps(int drawable) {
  const int own_image = gimp_item_get_image(drawable);
  std::vector<int> images = listed(gimp_image_list);
  std::stable_partition(images.begin(), images.end(),
                        [&](int image) { return image == own_image; });
  std::vector<MapOffer> offers;
  for (const int image : images) {
    std::vector<int> maps = listed(gimp_image_get_channels, image);
    add_layers(listed(gimp_image_get_layers, image), maps);
    std::erase(maps, drawable);
    const std::string prefix =
        image == own_image ? "" : take_string(gimp_image_get_name(image)) + " / ";
    for (const int map : maps) {
      offers.push_back(
          {map, prefix + take_string(gimp_item_get_name(map)), depth_fit_for(map, drawable)});
    }
  }
  return offers;
}

const char* depth_fit_for(int map, int drawable) {
  return gimp_item_get_image(map) == gimp_item_get_image(drawable) ? "align" : "stretch";
}

}  // namespace bokeh
