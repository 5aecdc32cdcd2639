#include "plugin/gimp/made_maps.h"

#include <cmath>
#include <memory>
#include <numeric>
#include <stdexcept>

#include "core/depth/focus/autofocus.h"
#include "glue/buffer_host.h"
#include "glue/i18n.h"
#include "glue/workers.h"
#include "plugin/sources/bitmap.h"
#include "plugin/sources/depth_model.h"
#include "plugin/sources/photo_file.h"
#include "plugin/sources/stored_depth.h"

namespace bokeh {
namespace {

Plane fingerprint_in(GeglBuffer* photo) {
  return fingerprint_of(host_for(photo), photo_in(photo));
}

// Over all of an image, with holes filled and a depth model's colours undone.
class LaidMap {
 public:
  LaidMap(GeglBuffer* photo, const Image& image, GeglBuffer* map, const DepthSettings& settings) try
      : area_(image.bounds),
        host_(host_for(photo, map)),
        map_(host_, image, map_in(map), settings) {
  } catch (const depth::NotADepthMap&) {
    throw std::runtime_error(_("The depth map is a colour picture. Choose a grey one"));
  }

  bool is_matte() const { return map_.character().matte.has_value(); }

  Plane read() const {
    Plane depth = Plane::dense(area_);
    for_bands(area_, [&](Rect band) {
      paste(depth::read_depth(host_, map_, {1, 1}, band), depth);
    });
    return depth;
  }

 private:
  Rect area_;
  Host host_;
  depth::DepthMap map_;
};

Plane plane_of(GeglBuffer* depth) {
  return LaidMap(depth, map_in(depth), depth, {}).read();
}

// A subject may stand on the bottom edge, but seldom takes up most of the other three.
bool is_white_for_backdrop(const Plane& mask) {
  const Rect area = mask.area();
  double sum = std::accumulate(mask.row(0), mask.row(0) + area.width, 0.0);
  for (int y = 0; y < area.height; ++y) {
    sum += *mask.at(0, y) + *mask.at(area.width - 1, y);
  }
  return sum > (area.width + 2.0 * area.height) / 2;
}

std::optional<Turn> turn_of(const Scene& scene, const std::string& stored) {
  const std::optional<Placement> placement =
      fit_stored_depth(stored, host_for(scene.pixels.get()), photo_in(scene.pixels.get()));
  return placement ? std::optional(placement->turn) : std::nullopt;
}

}  // namespace

Plane estimated_depth(const Scene& scene, const std::string& model) {
  if (model.empty() && !has_installed_model()) {
    throw std::runtime_error(
        _("There is no depth model to estimate with. Press \"Get the depth "
          "model\", or select the subject before you run this filter"));
  }
  return DepthModel(model, gegl_threads())
      .estimate(host_for(scene.pixels.get()), photo_in(scene.pixels.get()));
}

Plane depth_in_file(const Scene& scene, const std::string& path) {
  try {
    // GIMP may have left the photo on its side, and the user may have turned it since.
    const std::optional<Turn> turn =
        find_turn(fingerprint_in(load_photo(path).get()), fingerprint_in(scene.pixels.get()));
    if (!turn) {
      throw FileError(_("the layer has been cropped or changed since it was opened"));
    }
    return turned(plane_of(load_depth(path).get()), *turn);
  } catch (const FileError& error) {
    // Translators: %s is a cause, such as "it is damaged, and could not be read".
    throw std::runtime_error(
        format_message(_("The file's depth cannot be used: %s"), error.what()));
  }
}

bool fits_scene(const Scene& scene, const std::string& stored) {
  try {
    return turn_of(scene, stored).has_value();
  } catch (const FileError&) {
    return false;
  }
}

Plane depth_in_effect(const Scene& scene, const std::string& stored) {
  try {
    return turned(read_stored_depth(stored), turn_of(scene, stored).value_or(Turn()));
  } catch (const FileError& error) {
    throw std::runtime_error(
        format_message(_("The stored depth cannot be used: %s"), error.what()));
  }
}

Map map_of(const Plane& depth, bool is_stored, bool inverted) {
  const Plane dense =
      as_dense(inverted ? apply(depth, depth.area(), [](float near) { return 1 - near; }) : depth);
  Map map{share(to_buffer(dense).release())};
  if (is_stored) {
    map.stored = std::make_shared<const std::string>(write_stored_depth(dense));
  }
  return map;
}

Map stored_map_of(const Scene& scene, const Buffer& drawable, DepthFit fit, MapHint hint,
                  bool inverted) {
  // A map that is stretched anyway is stored at its own size.
  const Rect own = extent_of(drawable);
  const Image image{fit == DepthFit::align ? extent_of(scene.pixels)
                                           : Rect{0, 0, own.width, own.height}};
  const LaidMap laid(scene.pixels.get(), image, drawable.get(), {.normalize = true, .fit = fit});
  const Plane depth = laid.read();
  const bool is_mask = hint == MapHint::selection || laid.is_matte();
  const bool is_backdrop = is_mask && hint != MapHint::layer && is_white_for_backdrop(depth);
  Map map = map_of(depth, true, inverted != is_backdrop);
  map.is_mask = is_mask;
  return map;
}

Map checked_map(const Scene& scene, const Buffer& drawable) {
  const LaidMap laid(scene.pixels.get(), photo_in(scene.pixels.get()), drawable.get(), {});
  return {drawable};
}

Buffer stretched_map(const Scene& scene, const Map& map) {
  const LaidMap laid(scene.pixels.get(), photo_in(scene.pixels.get()), map.pixels.get(), {});
  return share(to_buffer(laid.read()).release());
}

std::string text_for_effect(const Scene& scene, const Map& map) {
  return with_fingerprint(*map.stored, fingerprint_in(scene.pixels.get()));
}

}  // namespace bokeh
