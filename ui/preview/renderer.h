// Draws one picture of the preview, from the full-size drawable or from a level of its pyramid.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "ui/preview/pyramid.h"
#include "ui/preview/rough_depth.h"
#include "ui/preview/view.h"

namespace bokeh {

struct Request {
  Settings settings;
  View view;
  Map map;
  bool shows_depth = false;  // In place of the blurred picture, where there is a map.
};

// Rows of 8-bit sRGB with straight alpha.
using ScreenPixels = std::shared_ptr<const std::vector<std::uint8_t>>;

ScreenPixels to_screen(const Picture& premultiplied, const Babl* space);

struct Frame {
  View view;
  ScreenPixels before;  // Both are null if the picture could not be drawn.
  ScreenPixels after;
  bool exact = false;  // Whether it is the final result, scaled. Others are only close to it.
  std::string error;
  double blur_seconds = 0;               // The part of its time that a coarser level would save.
  unsigned request = 0;                  // The number of the request that it answers.
  std::optional<DepthChart> chart = {};  // Where there is a map.
};

// For one thread. It keeps what the next picture is likely to need again.
class Renderer {
 public:
  explicit Renderer(Scene scene) : scene_(std::move(scene)), depth_(scene_) {}

  // `factor` is 1 or that of a level. If `interrupter` is set, the work is done in small pieces,
  // and given up as soon as that is cancelled.
  std::optional<Frame> render(const Pyramid& pyramid, const Request& request, int factor,
                              GCancellable* interrupter = nullptr);
  // Draws only where the request's strokes differ from those that an earlier frame shows. Nothing
  // else may differ. So the rest of the picture stays as fine as it was while one paints.
  Frame repaint(const Pyramid& pyramid, const Request& request, int factor, Frame earlier,
                const std::string& earlier_strokes);

 private:
  // The unblurred drawable and its selection, at the size of the screen.
  struct Backdrop {
    View view;
    Picture original;
    Picture selection;
    ScreenPixels on_screen;
  };
  struct Weighed {
    std::tuple<const Level*, double, double, double, bool, bool> key;
    Source source;
  };

  const Backdrop& backdrop(const Pyramid& pyramid, const View& view);
  const Source& rough_source(const Pyramid& pyramid, const Level& level, const Settings& settings);
  Effect rough_effect(const Pyramid& pyramid, const Level& level, const Request& request,
                      GCancellable* interrupter);

  void restore_sharp_parts(const Backdrop& before, int factor, Picture& after);
  Frame render_depth(const Pyramid& pyramid, const Request& request, int factor);

  Scene scene_;
  Backdrop backdrop_;
  Weighed weighed_;
  std::optional<ClippedLights> lights_;
  double lights_white_ = 0;
  RoughDepth depth_;
  // Its operation holds the outlines and mattes, which the next one then need not find again.
  std::optional<Effect> last_exact_;
};

}  // namespace bokeh
