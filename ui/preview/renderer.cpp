#include "ui/preview/renderer.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/plane/stretch.h"
#include "ui/preview/stroke_patch.h"

namespace bokeh {
namespace {

// Small enough to stay in the caches, and large enough for the operation's margins not to matter.
constexpr int piece_side = 512;
// This share of the photo shows through the depth, so that their outlines can be compared.
constexpr float photo_in_depth = 0.15F;

// The cells that a view is interpolated from.
Rect cells_in_view(const View& view, int factor, Rect image) {
  const auto cell = [&](int on_screen) { return static_cast<int>(on_screen / view.zoom / factor); };
  const Rect area = view.area;
  return intersect(
      between(cell(area.x) - 1, cell(area.y) - 1, cell(area.right()) + 2, cell(area.bottom()) + 2),
      cells_touching(image, factor));
}

// The image's own pixels stay square when they are magnified, as on GIMP's canvas.
Picture fill_view(const Picture& cells, int factor, const View& view) {
  return scaled(cells, view.zoom * factor, view.area, factor > 1 || view.zoom < 1);
}

// The view of a buffer that has no level fine enough.
Picture view_of(const Buffer& buffer, const View& view) {
  const int factor = screen_factor(view.zoom);
  Picture cells(cells_in_view(view, factor, extent_of(buffer)));
  const Rect pixels = intersect(pixels_of(cells.area(), factor), extent_of(buffer));
  shrink_into(premultiplied(read_picture(buffer, pixels)), factor, cells);
  return fill_view(cells, factor, view);
}

// Renders the effect and shrinks it further, to fill the cells. False if it was given up.
bool render_cells(const Effect& effect, Rect bounds, int factor, GCancellable* interrupter,
                  Picture& cells) {
  const Rect area = intersect(pixels_of(cells.area(), factor), bounds);
  if (interrupter == nullptr && factor == 1) {
    cells = premultiplied(effect.render(area));
    return true;
  }
  const int side = std::max(piece_side, factor);
  for (const Rect piece :
       interrupter != nullptr ? tiles_over(area, {side, side}) : std::vector{area}) {
    Picture picture = effect.render(intersect(piece, area));
    if (is_cancelled(interrupter)) {
      return false;
    }
    shrink_into(premultiplied(std::move(picture)), factor, cells);
  }
  return true;
}

}  // namespace

ScreenPixels to_screen(const Picture& premultiplied, const Babl* space) {
  const Babl* fish = babl_fish(babl_format_with_space("RaGaBaA float", space), "R'G'B'A u8");
  const Rect area = premultiplied.area();
  auto bytes = std::make_shared<std::vector<std::uint8_t>>(4 * area.count());
  for_bands(area, [&](Rect band) {
    const std::size_t start = 4 * static_cast<std::size_t>(band.y - area.y) * area.width;
    babl_process(fish, &premultiplied.at(band.x, band.y), &(*bytes)[start],
                 static_cast<long>(band.count()));
  });
  return bytes;
}

const Renderer::Backdrop& Renderer::backdrop(const Pyramid& pyramid, const View& view) {
  if (backdrop_.view == view) {
    return backdrop_;
  }
  Backdrop made;
  made.view = view;
  const Level* level =
      pyramid.level(std::min(screen_factor(view.zoom), pyramid.levels().back().factor));
  const auto show = [&](const Buffer& full_size, Picture Level::*small) {
    return level != nullptr ? fill_view(level->*small, level->factor, view)
                            : view_of(full_size, view);
  };
  made.original = show(scene_.pixels, &Level::original);
  if (scene_.selection) {
    made.selection = show(scene_.selection, &Level::selection);
  }
  made.on_screen = to_screen(made.original, gegl_buffer_get_format(scene_.pixels.get()));
  return backdrop_ = std::move(made);
}

// The settings' radius is in cells.
const Source& Renderer::rough_source(const Pyramid& pyramid, const Level& level,
                                     const Settings& settings) {
  const bool recovers = settings.choice("highlights") == "recover";
  // A disc smaller than a cell lets a light outweigh only part of that cell.
  const Highlights highlights{
      settings.number("highlight-gain") * std::min(settings.number("radius"), 1.0),
      settings.number("highlight-threshold"), settings.number("highlight-white")};
  // A ready lens may have a fringe of its own.
  const bool per_colour = settings.number("fringe") != 0 || settings.choice("lens") != "custom";
  const std::tuple key{&level,           highlights.gain, highlights.threshold,
                       highlights.white, per_colour,      recovers};
  if (weighed_.key == key) {
    return weighed_.source;
  }
  if (recovers && (!lights_ || lights_white_ != highlights.white)) {
    lights_ = pyramid.find_clipped_lights(highlights.white);
    lights_white_ = highlights.white;
  }
  weighed_ = {key, recovers && lights_
                       ? pyramid.recover(level, *lights_,
                                         static_cast<float>(highlights.gain / best_recovery_gain))
                       : pyramid.weigh(level, highlights, per_colour)};
  return weighed_.source;
}

Effect Renderer::rough_effect(const Pyramid& pyramid, const Level& level, const Request& request,
                              GCancellable* interrupter) {
  const bool by_depth = request.map.pixels != nullptr;
  Settings settings = by_depth ? Settings("bokeh:depth-of-field") : request.settings;
  const Settings defaults = settings;
  settings.take_from(request.settings);
  const double radius =
      by_depth ? depth_.widest() : radius_in_pixels(request.settings, size_of(scene_));
  blur_by_radius(settings);
  settings.set("radius", radius / level.factor);
  settings.set("relative-radius", false);
  const Source& source = rough_source(pyramid, level, settings);
  settings.set("highlight-gain", 0.0);
  // Grain is finer than a cell.
  settings.set("grain", 0.0);
  if (!by_depth) {
    return {source, settings, {}, interrupter};
  }
  for (const char* name : {"foreground", "focus-range", "focus-on-subject", "use-focus-point",
                           "refine-edges", "invert-depth", "normalize-depth", "depth-kind"}) {
    settings.set(name, defaults.value(name));
  }
  settings.set("focus", 0.5);
  settings.set("radius", 2 * settings.number("radius"));
  return {source, settings, {depth_.blur_map(level.factor)}, interrupter};
}

// A level that is stretched would show nothing as sharp, which is just what one is choosing.
void Renderer::restore_sharp_parts(const Backdrop& before, int factor, Picture& after) {
  const Rect all = cells_touching(extent_of(scene_.pixels), factor);
  const Size whole = zoomed({all.width, all.height}, factor * before.view.zoom);
  const Stretch stretch{all, {0, 0, whole.width, whole.height}};
  const Plane cells = depth_.sharpness(factor, stretch.sources_of(after.area()));
  for_bands(after.area(), [&](Rect band) {
    const Plane shares = stretch.apply(cells, band);
    for_pixels(band, [&](int x, int y) {
      // Only what lies well inside, or scraps of the backdrop would come along.
      if (const float share = 2 * *shares.at(x, y) - 1; share > 0) {
        after.at(x, y) = mix(after.at(x, y), before.original.at(x, y), share);
      }
    });
  });
}

Frame Renderer::render_depth(const Pyramid& pyramid, const Request& request, int factor) {
  const View& view = request.view;
  const int shown = std::max(factor, screen_factor(view.zoom));
  Picture depth = fill_view(
      depth_.draw(shown, cells_in_view(view, shown, extent_of(scene_.pixels))), shown, view);
  const Backdrop& before = backdrop(pyramid, view);
  for_pixels(view.area, [&](int x, int y) {
    depth.at(x, y) = mix(depth.at(x, y), before.original.at(x, y), photo_in_depth);
    depth.at(x, y)[alpha] = 1;
  });
  return {view, before.on_screen, to_screen(depth, nullptr), factor == 1, "", 0, 0, depth_.chart()};
}

std::optional<Frame> Renderer::render(const Pyramid& pyramid, const Request& request, int factor,
                                      GCancellable* interrupter) {
  std::optional<DepthChart> chart;
  if (request.map.pixels) {
    depth_.follow(request.settings, request.map);
    if (request.shows_depth) {
      return render_depth(pyramid, request, factor);
    }
    chart = depth_.chart();
  }
  const auto start = std::chrono::steady_clock::now();
  const View& view = request.view;
  const Rect image = extent_of(scene_.pixels);
  const Level* level = pyramid.level(factor);
  Effect effect = level != nullptr
                      ? rough_effect(pyramid, *level, request, interrupter)
                      : Effect(pyramid.full_size(), request.settings, request.map, interrupter);
  const int shown = std::max(factor, screen_factor(view.zoom));
  Picture cells(cells_in_view(view, shown, image));
  const bool is_done =
      render_cells(effect, cells_touching(image, factor), shown / factor, interrupter, cells);
  const std::string error = effect.error();
  if (level == nullptr && request.map.pixels && (is_done || !last_exact_)) {
    last_exact_ = std::move(effect);
  }
  if (!is_done) {
    return std::nullopt;
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  Picture after = fill_view(cells, shown, view);
  const Backdrop& before = backdrop(pyramid, view);
  if (level != nullptr && chart && factor * view.zoom > 1) {
    restore_sharp_parts(before, factor, after);
  }
  for_pixels(before.selection.area(), [&](int x, int y) {
    after.at(x, y) =
        mix(before.original.at(x, y), after.at(x, y), before.selection.at(x, y)[alpha]);
  });
  return Frame{view,
               before.on_screen,
               to_screen(after, gegl_buffer_get_format(scene_.pixels.get())),
               level == nullptr,
               error,
               taken.count(),
               0,
               chart};
}

Frame Renderer::repaint(const Pyramid& pyramid, const Request& request, int factor, Frame earlier,
                        const std::string& earlier_strokes) {
  const View& view = request.view;
  const Size whole = zoomed(size_of(scene_), view.zoom);
  const std::string& strokes = request.settings.text("strokes");
  Request part = request;
  part.view.area = intersect(view.area, changed_area(earlier_strokes, strokes, whole));
  earlier.exact = false;
  if (part.view.area.empty()) {
    return earlier;
  }
  depth_.follow(request.settings, request.map);
  const Planes radii = depth_.radii_under({earlier_strokes, strokes}, whole, part.view.area);
  const Frame rough = render(pyramid, part, factor).value_or(Frame());
  earlier.after = patched(earlier, rough, radii[0], radii[1]);
  return earlier;
}

}  // namespace bokeh
