// Draws a night scene and its depth map.
#include <cstdlib>
#include <exception>
#include <iostream>

#include "tools/sample_scene/scene.h"

int main(int argc, char** argv) try {
  using namespace bokeh::scene;  // NOLINT(google-build-using-namespace)
  constexpr int narrowest = 16;
  constexpr int widest = 32767;  // Cairo's limit.
  const int width = argc == 4 ? std::atoi(argv[3]) : static_cast<int>(scene_width);
  if (argc < 3 || argc > 4 || width < narrowest || width > widest) {
    std::cerr << "Usage: draw-sample-scene PICTURE.png DEPTH.png [WIDTH IN PIXELS]\n";
    return 2;
  }
  Canvas canvas(width);
  draw_harbour(canvas);
  draw_light_strings(canvas);
  draw_table(canvas);
  draw_lantern(canvas);
  draw_cat(canvas);
  draw_leaves(canvas);
  canvas.save(argv[1], argv[2]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << "draw-sample-scene: " << error.what() << '\n';
  return 1;
}
