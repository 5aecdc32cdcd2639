#include "ui/preview/made_maps.h"

#include <cmath>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "core/depth/focus/autofocus.h"
#include "core/depth/scene/selection.h"
#include "glue/buffer_host.h"
#include "glue/i18n.h"
#include "glue/workers.h"
#include "sources/files/bitmap.h"
#include "sources/model/depth_model.h"
#include "sources/photo_file.h"
#include "sources/stored/stored_depth.h"
#include "ui/preview/reframe.h"
#include "ui/preview/stroke_patch.h"

namespace bokeh {
namespace {

struct ColourPicture : std::runtime_error {
  ColourPicture() : runtime_error(_("The depth map is a colour picture. Choose a grey one")) {}
};

// Over all of an image, with holes filled and a depth model's colours undone.
class LaidMap {
 public:
  LaidMap(GeglBuffer* photo, const Image& image, GeglBuffer* map, const DepthSettings& settings) try
      : area_(image.bounds),
        host_(host_for(photo, map)),
        map_(host_, image, map_in(map), settings) {
  } catch (const depth::NotADepthMap&) {
    throw ColourPicture();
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

Plane inverse_of(const Plane& depth) {
  return as_dense(apply(depth, depth.area(), [](float near) { return 1 - near; }));
}

std::optional<Placement> placement_of(const Scene& scene, const std::string& stored) {
  return fit_stored_depth(stored, host_for(scene.pixels.get()), photo_in(scene.pixels.get()));
}

// Fitting takes far longer than a floor does, so the fitted mask is kept.
class SelectionMaps {
 public:
  SelectionMaps(const Scene& scene, Buffer selection)
      : scene_(scene), selection_(std::move(selection)) {}

  Map make(const MapRecipe& recipe) {
    const Plane mask = mask_for(recipe);
    if (!recipe.has_ground) {
      Map map = map_of(mask, true, false);
      map.subject = 1;
      return map;
    }
    const depth::Stand stand = depth::stand_of(mask);
    const double horizon = std::min(recipe.horizon.value_or(stand.usual_horizon()), stand.foot);
    const depth::Grounded grounded = depth::with_ground(mask, horizon);
    Map map = map_of(grounded.map, true, false);
    map.subject = grounded.subject;
    map.horizon = horizon;
    return map;
  }

 private:
  Plane mask_for(const MapRecipe& recipe) {
    const std::pair key(recipe.inverted, recipe.fits_photo);
    if (made_for_ != key) {
      GeglBuffer* const photo = scene_.pixels.get();
      Plane mask = LaidMap(photo, {extent_of(scene_.pixels)}, selection_.get(),
                           {.normalize = true, .fit = DepthFit::align})
                       .read();
      mask = is_white_for_backdrop(mask) != recipe.inverted ? inverse_of(mask) : mask;
      mask_ = recipe.fits_photo
                  ? as_dense(depth::fitted_to_photo(host_for(photo), photo_in(photo), mask))
                  : mask;
      made_for_ = key;
    }
    return mask_;
  }

  const Scene& scene_;
  Buffer selection_;
  std::optional<std::pair<bool, bool>> made_for_;
  Plane mask_;
};

[[noreturn]] void throw_unusable_file(const std::exception& error) {
  // Translators: %s is a cause, such as "it is damaged, and could not be read".
  throw std::runtime_error(format_message(_("The file's depth cannot be used: %s"), error.what()));
}

[[noreturn]] void throw_unusable_store(const FileError& error) {
  throw std::runtime_error(format_message(_("The stored depth cannot be used: %s"), error.what()));
}

}  // namespace

Plane estimated_depth(const Scene& scene, const std::string& model) {
  if (model.empty() && !has_installed_model()) {
    throw std::runtime_error(
        _("There is no depth model to estimate with. Press \"Get the depth "
          "model\", or select the subject before you run this filter. For a phone's portrait or a "
          "map, choose \"Another file…\""));
  }
  return DepthModel(model, gegl_threads())
      .estimate(host_for(scene.pixels.get()), photo_in(scene.pixels.get()));
}

Plane depth_in_file(const Scene& scene, const std::string& path) {
  try {
    // GIMP may have left the photo on its side, and the user may have turned or cropped it since.
    // A stored map without pixels is enough to find out.
    const Owned<GeglBuffer> photo = load_photo(path).pixels;
    const std::optional<Placement> placement =
        placement_of(scene, with_picture("1:", host_for(photo.get()), photo_in(photo.get())));
    if (!placement) {
      throw FileError(_("it is of another photo, or the layer has been changed too much"));
    }
    return placed(plane_of(load_depth(path).pixels.get()), {}, *placement)
        .over_layer(size_of(scene))
        .disparity;
  } catch (const FileError& error) {
    throw_unusable_file(error);
  }
}

std::optional<EffectMap> resume_effect(const Scene& scene, const std::string& stored,
                                       Settings& settings) {
  const auto read = [stored] {
    try {
      return read_stored_depth(stored);
    } catch (const FileError& error) {
      throw_unusable_store(error);
    }
  };
  std::optional<Placement> placement;
  try {
    placement = placement_of(scene, stored);
  } catch (const FileError& error) {
    throw_unusable_store(error);
  }
  if (!placement) {
    return std::nullopt;
  }
  if (placement->turn == Turn() && placement->from_layer == Affine()) {
    return EffectMap{read};
  }
  const depth::PlacedMap map =
      placed(read(), strokes_or_none(settings.text("strokes")), *placement);
  settings = reframed(settings, map, size_of(scene));
  return EffectMap{[map, size = size_of(scene)] { return map.over_layer(size).disparity; }, true};
}

Map map_of(const Plane& depth, bool is_stored, bool inverted) {
  const Plane dense = inverted ? inverse_of(depth) : as_dense(depth);
  Map map{share(to_buffer(dense).release())};
  if (is_stored) {
    map.stored = std::make_shared<const std::string>(write_stored_depth(dense));
    map.disparity = dense;
  }
  return map;
}

LaidDepth laid_depth(const Scene& scene, const Buffer& picture, const DepthSettings& reading) {
  const Rect own = extent_of(picture);
  const Image image{reading.fit == DepthFit::align ? extent_of(scene.pixels)
                                                   : Rect{0, 0, own.width, own.height}};
  const LaidMap laid(scene.pixels.get(), image, picture.get(), reading);
  return {laid.read(), laid.is_matte()};
}

Map stored_map_of(const Scene& scene, const Buffer& drawable, DepthFit fit, MapHint hint,
                  bool inverted) {
  const auto [depth, is_mask] = laid_depth(scene, drawable, {.normalize = true, .fit = fit});
  const bool is_backdrop = is_mask && hint != MapHint::layer && is_white_for_backdrop(depth);
  Map map = map_of(depth, true, inverted != is_backdrop);
  map.subject = is_mask ? std::optional(1.F) : std::nullopt;
  return map;
}

MakeMap selection_maps(const Scene& scene, const Buffer& selection) {
  return [maps = std::make_shared<SelectionMaps>(scene, selection)](const MapRecipe& recipe) {
    return maps->make(recipe);
  };
}

Map map_in_file(const Scene& scene, const std::string& path, bool is_stored, bool inverted) {
  if (holds_depth(path)) {
    return map_of(depth_in_file(scene, path), is_stored, inverted);
  }
  Buffer pixels;
  try {
    Loaded map = load_map(path);
    if (map.is_distances) {
      return map_of(plane_of(load_depth(path).pixels.get()), is_stored, inverted);
    }
    pixels = share(map.pixels.release());
  } catch (const FileError& error) {
    throw_unusable_file(error);
  }
  try {
    return is_stored ? stored_map_of(scene, pixels, DepthFit::stretch, MapHint::layer, inverted)
                     : checked_map(scene, pixels);
  } catch (const ColourPicture&) {
    throw_unusable_file(FileError(_("it holds no depth")));
  }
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
  return with_picture(*map.stored, host_for(scene.pixels.get()), photo_in(scene.pixels.get()));
}

}  // namespace bokeh
