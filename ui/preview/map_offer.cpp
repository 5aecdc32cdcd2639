#include "ui/preview/map_offer.h"

#include "ui/preview/sharp_zone.h"

namespace bokeh {

void suit_map(const MapOffer& offer, const Map& map, Settings& settings) {
  if (!stores_map(settings)) {
    settings.choose("depth-fit", offer.depth_fit);
    return;
  }
  // A zone that was set by hand is in the numbers of the last map.
  if (has_manual_zone(settings)) {
    settings.set("focus-range", 0.0);
  }
  settings.set("focus-on-subject", !map.subject);
  if (map.subject) {
    settings.set("focus", double{*map.subject});
    settings.set("use-focus-point", false);
  }
}

}  // namespace bokeh
