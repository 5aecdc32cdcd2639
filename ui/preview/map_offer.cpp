#include "ui/preview/map_offer.h"

namespace bokeh {

void suit_map(const MapOffer& offer, const Map& map, Settings& settings) {
  if (!stores_map(settings)) {
    settings.choose("depth-fit", offer.depth_fit);
    return;
  }
  settings.set("focus-on-subject", !map.is_mask);
  if (map.is_mask) {
    settings.set("focus", 1.0);
    settings.set("use-focus-point", false);
  }
}

}  // namespace bokeh
