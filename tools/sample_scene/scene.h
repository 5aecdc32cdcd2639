// The parts of the sample scene, from far to near. Their coordinates and colours were set by eye.
#pragma once

#include "tools/sample_scene/canvas.h"

namespace bokeh::scene {

constexpr double subject_depth = 0.6;  // scripts/demo focuses here.
constexpr double subject_ground = 868;
constexpr Point flame(1105, 765);
constexpr Colour candlelight{1, 0.66, 0.3};

void draw_harbour(Canvas& canvas);
void draw_light_strings(Canvas& canvas);
void draw_table(Canvas& canvas);
void draw_lantern(Canvas& canvas);
void draw_cat(Canvas& canvas);
void draw_leaves(Canvas& canvas);

}  // namespace bokeh::scene
