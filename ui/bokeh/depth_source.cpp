#include "ui/bokeh/depth_source.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "glue/buffer_host.h"
#include "glue/formats.h"
#include "glue/i18n.h"
#include "glue/workers.h"
#include "sources/map_advice.h"
#include "ui/preview/made_maps.h"

namespace bokeh::command {
namespace {

// Half floats and resampling leave a map of 0 to 1 this little outside.
constexpr float overshoot = 1e-3F;

bool lies_outside_0_to_1(const Buffer& map) {
  const Babl* const stored = gegl_buffer_get_format(map.get());
  if (babl_get_name(babl_format_get_type(stored, 0))[0] == 'u') {
    return false;
  }
  bool is_outside = false;
  GeglBufferIterator* const tiles = gegl_buffer_iterator_new(
      map.get(), nullptr, 0, map_format(stored), GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next(tiles) != FALSE) {
    using Sample = std::array<float, 2>;  // A number and its alpha.
    const std::span samples(static_cast<const Sample*>(tiles->items[0].data), tiles->length);
    is_outside = is_outside || std::ranges::any_of(samples, [](const Sample& sample) {
                   const auto [number, alpha] = sample;
                   return alpha > 0 && std::isfinite(number) &&
                          (number < -overshoot || number > 1 + overshoot);
                 });
  }
  return is_outside;
}

bool holds_distances(const Request& request, const DepthInFile& depth) {
  return request.arguments().has("depth-kind")
             ? request.map_reading().choice("depth-kind") == "distance"
             : depth.is_distances;
}

// The operation warns of a map on its aux pad, but cannot know where a stored one has come from. A
// map that looks like distances is doubted even if it is normalised, unless the user asked for
// that.
void warn_of_doubts(DepthSettings reading, bool was_asked_to_normalize, Photo& photo) {
  const Image image = photo_in(photo.pixels.get());
  const Image map = map_in(photo.depth->pixels.get());
  const Host host = host_for(photo.pixels.get(), photo.depth->pixels.get());
  const depth::Doubt usual = depth::doubt_of(host, image, map, reading);
  reading.normalize = was_asked_to_normalize;
  const depth::Doubt strict = depth::doubt_of(host, image, map, reading);
  if (const std::string advice = advice_on(strict.kind == depth::Doubt::Kind::dim ? strict : usual,
                                           image.bounds, map.bounds);
      !advice.empty()) {
    photo.warnings.push_back(advice);
  }
}

}  // namespace

Map DepthSource::map_for(Photo& photo, Settings& settings) {
  const Task task = request_.command().task;
  if (task == Task::depth_of_field) {
    return photo.depth ? for_depth_of_field(*photo.depth, settings)
                       : map_of(estimate(photo), false, false);
  }
  Map map = photo.depth ? as_nearness(photo)
                        : map_of(estimate(photo), task == Task::portrait,
                                 request_.map_reading().toggle("invert-depth"));
  if (task == Task::depth) {
    return {stretched_map({photo.pixels, {}}, map)};
  }
  suit_map({}, map, settings);
  return map;
}

Map DepthSource::for_depth_of_field(const DepthInFile& depth, Settings& settings) const {
  if (holds_distances(request_, depth)) {
    settings.choose("depth-kind", "distance");
  } else {
    settings.set("normalize-depth", lies_outside_0_to_1(depth.pixels));
  }
  return {depth.pixels};
}

// As Bokeh Studio reads a file.
Map DepthSource::as_nearness(Photo& photo) const {
  const DepthInFile& depth = *photo.depth;
  const Settings& flags = request_.map_reading();
  const bool is_distances = holds_distances(request_, depth);
  const bool is_asked = request_.arguments().has("normalize-depth");
  const DepthSettings reading{.normalize = flags.toggle("normalize-depth") &&
                                           (is_asked || !(is_distances || depth.is_phones)),
                              .kind = is_distances ? DepthKind::distance : DepthKind::nearness};
  const LaidDepth laid = laid_depth({photo.pixels, {}}, depth.pixels, reading);
  if (!depth.is_phones) {
    warn_of_doubts(reading, is_asked && reading.normalize, photo);
  }
  Map map =
      map_of(laid.depth, request_.command().task == Task::portrait, flags.toggle("invert-depth"));
  map.subject =
      laid.is_mask && !is_distances && !depth.is_phones ? std::optional(1.F) : std::nullopt;
  return map;
}

Plane DepthSource::estimate(Photo& photo) {
  const bool was_map_wanted = request_.arguments().has("depth");
  const std::string model = request_.arguments().text("model");
  if (model.empty() && !has_installed_model()) {
    throw std::runtime_error(
        was_map_wanted
            ? _("No map in the folder of --depth has its name, and no depth model is installed")
            : _("It holds no depth, and no depth model is installed. Name a map with --depth, or "
                "run \"bokeh-model get\""));
  }
  if (was_map_wanted) {
    photo.warnings.emplace_back(
        _("No map in the folder of --depth has its name, so the depth is estimated"));
  }
  if (!model_) {
    model_.emplace(model, gegl_threads()).keep_loaded();
  }
  return model_->estimate(host_for(photo.pixels.get()), photo_in(photo.pixels.get()));
}

}  // namespace bokeh::command
