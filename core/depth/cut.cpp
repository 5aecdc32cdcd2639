#include "core/depth/cut.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "core/depth/arithmetic.h"
#include "core/depth/loops.h"

namespace bokeh::depth {
namespace {

// Keeps α · calm a normal float at any brightness.
constexpr float least_calm = 1e-12F;
// Of the slices between a slice and the focus. Tuned on cards against rays traced through a lens.
constexpr float hiding_share = 0.7F;
constexpr float most_steps_to_hide = 16;

Plane share_in(const Block& block, int slice, Rect area) {
  return share_at(block.place, block.matte, static_cast<float>(slice), area);
}

// The lens sees little behind something that is out of focus the same way as the slice, and almost
// as much. So guesses count in full only behind what is this many slices nearer.
float steps_to_hide(const Scene& scene, int slice) {
  const auto focus = std::ranges::find(scene.ladder(), 0.F) - scene.ladder().begin();
  return std::clamp(hiding_share * static_cast<float>(focus - slice - 1), 1.F, most_steps_to_hide);
}

std::optional<float> even_room(const Scene& scene, const Contents& block, int slice, float steps) {
  const bool is_behind = block.nearest() <= slice;
  const bool is_ahead =
      static_cast<float>(block.farthest - slice - 1) >= (scene.hides() ? steps : 1);
  return block.gaps.empty() && (is_behind || is_ahead) ? std::optional(is_behind ? 1.F : 0.F)
                                                       : std::nullopt;
}

// The room and the hidden share. The next slice is taken for the same surface, and hides nothing;
// what is nearer by some more `steps` hides all.
std::array<Plane, slice_roles> room_and_hidden(Scene& scene, const Host& host,
                                               const Contents& contents, int slice, float steps,
                                               Rect area) {
  if (const auto room = even_room(scene, contents, slice, steps)) {
    return {Plane::uniform(area, *room), Plane::uniform(area, scene.hides() ? 1 - *room : 0)};
  }
  const auto block = scene.block(host, contents.area);
  const bool has_gaps = !intersect(contents.gaps, area).empty();
  const auto rung = static_cast<float>(slice);
  const Plane room = contents.nearest() <= slice ? Plane::uniform(area, 1)
                                                 : room_at(block->place, block->matte, rung, area);
  const Plane hidden = scene.hides() && contents.nearest() >= slice + 2
                           ? ramp_from(block->place, rung + 1, steps, area)
                           : Plane::uniform(area, 0);
  if (!has_gaps) {
    return {room, hidden};
  }
  const Plane cover = whole_cover(block->light);
  return {times(room, cover, area), combine(hidden, cover, area, [](float h, float counts) {
            return std::max(h, 1 - counts);
          })};
}

// 1 / how many times brighter than white a pixel is, with its highlight weight.
Plane calm_of(const Planes& light, float white, Rect area) {
  Plane brightest = Plane::uniform(area, 0);
  for (std::size_t i = colour_plane; i < light.size(); ++i) {
    brightest = combine(brightest, light[i], area,
                        [](float most, float c) { return std::max(most, std::abs(c)); });
  }
  return combine(brightest, light[opacity_plane], area, [white](float most, float opacity) {
    const float level = opacity * white + std::numeric_limits<float>::min();
    return std::max(level / std::max(most, level), least_calm);
  });
}

}  // namespace

std::optional<float> even_room(const Scene& scene, const Contents& block, int slice) {
  return block.own(slice).empty() ? even_room(scene, block, slice, steps_to_hide(scene, slice))
                                  : std::nullopt;
}

Planes cut_ordinary(Scene& scene, const Host& host, const Contents& block, int slice, Rect area) {
  Planes planes(scene.roles());
  if (const Rect own = intersect(block.own(slice), area); !own.empty()) {
    const auto pixels = scene.block(host, block.area);
    planes = times(pixels->light.ordinary, share_in(*pixels, slice, own), own);
  }
  const float steps = steps_to_hide(scene, slice);
  for (const Plane& plane : room_and_hidden(scene, host, block, slice, steps, area)) {
    planes.push_back(plane);
  }
  return planes;
}

Planes cut_intense(Scene& scene, const Host& host, const Contents& block, int slice, Rect area) {
  Planes planes;
  if (const Rect own = intersect(block.own_intense(slice), area); !own.empty()) {
    const auto pixels = scene.block(host, block.area);
    planes = times(pixels->light.intense, share_in(*pixels, slice, own), own);
  }
  planes.resize(scene.roles() + slice_roles);
  return planes;
}

Planes cut_clues(Scene& scene, const Host& host, const Contents& block, int slice) {
  const auto [room, hidden] = room_and_hidden(scene, host, block, slice, 1, block.area);
  Planes clues{apply(hidden, block.area, [](float share) { return 1 - share; }), room};
  const Rect own = block.own(slice);
  if (own.empty()) {
    clues.resize(weight_clue + 1 + scene.image().colours);
    return clues;
  }
  const auto pixels = scene.block(host, block.area);
  const Weighed& parts = pixels->light;
  const Planes light = parts.intense.empty() ? parts.ordinary
                                             : sum_each(std::array{parts.ordinary, parts.intense},
                                                        scene.roles(), own);
  const Plane share = share_in(*pixels, slice, own);
  const auto white = static_cast<float>(scene.lens().highlights.white);
  const bool is_calm = parts.peak <= white && light[weight_plane].same_as(light[opacity_plane]);
  const Plane calm_share = is_calm ? share : times(share, calm_of(light, white, own), own);
  for (const Planes& planes : {times(std::span(light).first(weight_plane), share, own),
                               times(std::span(light).subspan(opacity_plane), calm_share, own)}) {
    clues.insert(clues.end(), planes.begin(), planes.end());
  }
  return clues;
}

Planes read_clues(const Planes& clues) {
  const Rect area = clues[known_clue].area();
  const Plane scale =
      clues[calm_clue].same_as(clues[opacity_clue])
          ? Plane::uniform(area, 1)
          : combine(clues[opacity_clue], clues[calm_clue], area, [](float opacity, float calm) {
              return opacity / (calm + std::numeric_limits<float>::min());
            });
  Planes planes{clues[known_clue], clues[cover_clue], clues[opacity_clue]};
  for (const Plane& plane : times(std::span(clues).subspan(weight_clue), scale, area)) {
    planes.push_back(plane);
  }
  planes.push_back(clues[room_clue]);
  return planes;
}

}  // namespace bokeh::depth
