#include "ui/preview/effect.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "glue/connect.h"
#include "glue/rectangle.h"

namespace bokeh {
namespace {

// The height of GEGL's tiles.
constexpr int strip_rows = 64;
// Less than the share of one pixel in the largest disc, 1 / (π · 2000²): no selected light is left.
constexpr float no_cover = 5e-8F;

GeglNode* add_source(GeglNode* graph, const Buffer& buffer) {
  return gegl_node_new_child(graph, "operation", "gegl:buffer-source", "buffer", buffer.get(),
                             nullptr);
}

bool fades_at_edges(const Settings& settings) {
  return settings.choice("edges") == "transparent" || !settings.toggle("clip-extent");
}

// Beyond a transparent edge the selection goes on, so that the fading there is not divided away.
Settings for_selection(Settings settings) {
  if (fades_at_edges(settings)) {
    settings.choose("edges", "clamp");
    settings.set("clip-extent", true);
  }
  return settings;
}

void exclude(const Buffer& selection, Source& source) {
  const Rect bounds = extent_of(source.original);
  const Babl* format = gegl_buffer_get_format(source.original.get());
  const bool grey = babl_format_get_n_components(format) < 3;
  source.light =
      make_buffer(bounds, babl_format_with_space(grey ? "YA float" : "RGBA float", format));
  source.selection = selection;
  std::atomic<bool> opaque = true;
  for (const Rect cell : tiles_over(bounds, {bounds.width, strip_rows})) {
    const Rect strip = intersect(cell, bounds);
    const Picture selected = read_picture(selection, strip);
    Picture light = read_picture(source.original, strip);
    for_pixels(strip, [&](int x, int y) {
      const float share = selected.at(x, y)[alpha];
      if (share > 0 && light.at(x, y)[alpha] < 1) {
        opaque.store(false, std::memory_order_relaxed);
      }
      light.at(x, y)[alpha] *= share;
    });
    write_picture(light, source.light);
  }
  source.opaque = opaque;
}

// No weight is below 1, so neither is their mean, but for the kernel's ripple.
void divide_by_weights(const Picture& weights, Picture& picture) {
  for_pixels(picture.area(), [&](int x, int y) {
    for (std::size_t c = 0; c < alpha; ++c) {
      picture.at(x, y)[c] /= std::max(weights.at(x, y)[c], 1.0F);
    }
  });
}

// Takes the selection out of alpha again. `cover` may be the picture itself.
void divide_by_cover(const Picture& cover, const Buffer& original, Picture& picture) {
  const Picture unchanged = read_picture(original, picture.area());
  for_pixels(picture.area(), [&](int x, int y) {
    const float share = cover.at(x, y)[alpha];
    Pixel& pixel = picture.at(x, y);
    if (share > no_cover) {
      pixel[alpha] = std::min(pixel[alpha] / share, 1.0F);
    } else {
      pixel = unchanged.at(x, y);
    }
  });
}

}  // namespace

bool excludes_unselected(const Scene& scene, const Settings& settings) {
  return scene.selection && settings.toggle(exclude_unselected);
}

Source full_size_source(const Scene& scene, bool excluding) {
  Source source;
  source.original = source.light = scene.pixels;
  source.has_alpha = babl_format_has_alpha(gegl_buffer_get_format(scene.pixels.get())) != 0;
  if (excluding) {
    exclude(scene.selection, source);
  }
  return source;
}

Pass::Pass(const Settings& settings, const Buffer& input, const Map& map, GCancellable* interrupter)
    : graph_(gegl_node_new()),
      node_(gegl_node_new_child(graph_.get(), "operation", settings.operation().c_str(), nullptr)),
      format_(babl_format_with_space("RGBA float", gegl_buffer_get_format(input.get()))) {
  settings.configure(node_);
  interrupt_with(node_, interrupter);
  gegl_node_link(add_source(graph_.get(), input), node_);
  if (map.stored) {
    gegl_node_set(node_, "stored-depth", map.stored->c_str(), nullptr);
  } else if (map.pixels) {
    connect_to_aux(add_source(graph_.get(), map.pixels), node_);
  }
}

Rect Pass::extent() const {
  return from_gegl(gegl_node_get_bounding_box(node_));
}

bool Pass::gives_alpha() const {
  extent();  // This has the operation choose its format.
  return babl_format_has_alpha(
             gegl_operation_get_format(gegl_node_get_gegl_operation(node_), "output")) != 0;
}

Picture Pass::render(Rect area) const {
  Picture picture(area);
  render(area, format_, &picture.at(area.x, area.y));
  return picture;
}

void Pass::render(Rect area, const Babl* format, void* pixels) const {
  const GeglRectangle rectangle = to_gegl(area);
  gegl_node_blit(node_, 1, &rectangle, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
}

std::string Pass::error() const {
  char* reason = nullptr;
  gegl_node_get(node_, "error", &reason, nullptr);
  return take_string(reason);
}

std::string lens_fault(const Settings& settings) {
  Settings lens("bokeh:blur");
  lens.take_from(settings);
  const Pass pass(lens, make_buffer({0, 0, 1, 1}, babl_format("RGBA float")), {});
  pass.extent();
  return pass.error();
}

Effect::Effect(Source source, const Settings& settings, const Map& map, GCancellable* interrupter)
    : source_(std::move(source)), light_(settings, source_.light, map, interrupter) {
  if (source_.weights) {
    weights_.emplace(settings, source_.weights, map, interrupter);
  }
  // Where the drawable is opaque, the light's own alpha is the blurred selection.
  if (source_.selection && source_.has_alpha && (!source_.opaque || fades_at_edges(settings))) {
    selection_.emplace(for_selection(settings), source_.selection, map, interrupter);
  }
}

Picture Effect::render(Rect area) const {
  Picture picture = light_.render(area);
  if (weights_) {
    divide_by_weights(weights_->render(area), picture);
  }
  if (selection_) {
    divide_by_cover(selection_->render(area), source_.original, picture);
  } else if (source_.selection) {
    divide_by_cover(picture, source_.original, picture);
  }
  if (!source_.has_alpha) {
    for_pixels(area, [&picture](int x, int y) { picture.at(x, y)[alpha] = 1; });
  }
  return picture;
}

}  // namespace bokeh
