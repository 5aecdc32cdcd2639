#include "sources/map_advice.h"

#include "glue/buffer_host.h"
#include "glue/i18n.h"

namespace bokeh {

using depth::Doubt;

std::string advice_on(const Doubt& doubt, Rect image, Rect map) {
  switch (doubt.kind) {
    case Doubt::Kind::out_of_range:
      return format_message(
          _("The depth map runs from %g to %g, and all outside 0 to 1 counts as black or white. "
            "Set normalize-depth, or depth-kind=distance if it holds distances"),
          doubt.low, doubt.high);
    case Doubt::Kind::dim:
      return _(
          "The depth map is nearly black, and looks like distances. Set depth-kind=distance, or "
          "normalize-depth if lighter is nearer");
    case Doubt::Kind::sideways:
      return format_message(
          _("The shapes differ: the image is %d × %d and the depth map %d × %d, so one of them may "
            "be on its side. Turn it, or load both with bokeh:load, which sets them upright"),
          image.width, image.height, map.width, map.height);
    case Doubt::Kind::other_shape:
      return format_message(
          _("The shapes differ: the image is %d × %d and the depth map %d × %d, which is stretched "
            "over it. Crop the map to the image, or set depth-fit=align"),
          image.width, image.height, map.width, map.height);
    case Doubt::Kind::none:
      break;
  }
  return {};
}

std::string advice_on_map(GeglBuffer* photo, GeglBuffer* map, const DepthSettings& settings) {
  const Image image = photo_in(photo);
  const Image laid = map_in(map);
  return advice_on(depth::doubt_of(host_for(photo, map), image, laid, settings), image.bounds,
                   laid.bounds);
}

}  // namespace bokeh
