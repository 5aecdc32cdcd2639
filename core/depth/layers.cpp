#include "core/depth/layers.h"

#include <vector>

#include "core/depth/matte.h"
#include "core/depth/unmix.h"
#include "core/plane/arithmetic.h"

namespace bokeh::depth {
namespace {

// Less than one 8-bit level of a matte is none.
constexpr float least_matte = 0.003F;

}  // namespace

Layers part_into_layers(const Photo& photo, Radii radii, int refined_band) {
  const Rect area = photo.area();
  std::vector<OutlinePixel>& pixels = radii.outlines;
  Layers layers{{photo, radii.radius, Plane::uniform(area, 1)},
                {Photo({}, photo.colours()), {}, {}}};
  if (pixels.empty() || !photo.is_finite()) {
    return layers;
  }
  std::vector<Colour> colours;
  colours.reserve(pixels.size());
  for (const OutlinePixel& pixel : pixels) {
    colours.push_back(photo.at(pixel.x, pixel.y));
  }
  const OutlineIndex index(pixels, area);
  const std::vector<MatteFit> fits = fit_matte(pixels, colours, index, area, refined_band);

  Rect mixed;
  for (OutlinePixel& pixel : pixels) {
    pixel.matte = ramp(pixel.matte, least_matte, 1 - least_matte);
    if (pixel.matte > 0 && pixel.matte < 1) {
      mixed = enclose(mixed, {pixel.x, pixel.y, 1, 1});
    }
  }
  const std::vector<Unmixed> parts = unmix(pixels, colours, index, area);

  auto& [near, far] = layers;
  near.radius = copy_of(near.radius);
  if (!mixed.empty()) {
    near.share = as_dense(near.share);
    far = {Photo(mixed, photo.colours()), copy_of(near.radius.crop(mixed)),
           Plane::filled(mixed, 0)};
  }
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const auto& [x, y, far_radius, near_radius, matte, kind, is_in_band] = pixels[i];
    if (kind == OutlinePixel::Kind::pure) {
      continue;
    }
    *near.radius.at(x, y) = matte > 0 ? near_radius : far_radius;
    const auto [certainty, backdrop] = fits[i];
    if (matte == 0 && certainty < 1) {
      near.photo.set(x, y, backdrop + certainty * (colours[i] - backdrop));
    } else if (matte > 0 && matte < 1) {
      near.photo.set(x, y, colours[i] + certainty * (parts[i].near - colours[i]));
      *near.share.at(x, y) = matte;
      far.photo.set(x, y, backdrop + certainty * (parts[i].far - backdrop));
      *far.radius.at(x, y) = far_radius;
      *far.share.at(x, y) = 1 - matte;
    }
  }
  return layers;
}

void send_transparent_back(Layer& layer, float farthest) {
  const Rect area = layer.radius.area();
  const Plane radius = copy_of(layer.radius);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      *radius.at(x, y) = layer.photo.at(x, y)[3] == 0 ? farthest : *radius.at(x, y);
    }
  }
  layer.radius = area.empty() ? radius : flattened(radius);
}

}  // namespace bokeh::depth
