// Cuts one slice's planes out of a block.
#pragma once

#include <optional>

#include "core/depth/scene.h"

namespace bokeh::depth {

// A slice's planes stand as PlaneRole says, and are followed by these, counted from Scene::roles().
enum SliceRole : std::size_t {
  room_plane,    // The share of the pixel that is in this slice or behind it.
  hidden_plane,  // The share where something clearly nearer is in the way.
  slice_roles,
};

// The planes that a hidden part of the slice is guessed from. With calm = 1 for ordinary pixels and
// less for highlights, the light's mean is taken with the weights α · calm, so that a lamp beside
// an outline is not smeared out behind it, while a bright sky still goes on there.
enum ClueRole : std::size_t {
  known_clue,
  room_clue,
  cover_clue,
  opacity_clue,
  calm_clue,    // α · calm
  weight_clue,  // α · calm · w, and then α · calm · w · c for each colour
};

// The room of a block that has nothing of the slice and the same room all over: 1 if it lies behind
// the slice, and 0 if it hides it.
std::optional<float> even_room(const Scene& scene, const Contents& block, int slice);

// These read the block's pixels only if they have to. The planes lie inside the area, which lies
// inside the block, and those of light are no larger than they need to be.
Planes cut_ordinary(Scene& scene, const Host& host, const Contents& block, int slice, Rect area);
Planes cut_intense(Scene& scene, const Host& host, const Contents& block, int slice, Rect area);
Planes cut_clues(Scene& scene, const Host& host, const Contents& block, int slice);

// Clues, or means of them, as the known share followed by a slice's planes up to the room.
Planes read_clues(const Planes& clues);

}  // namespace bokeh::depth
