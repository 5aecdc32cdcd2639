#include "ui/preview/pyramid.h"

#include <algorithm>
#include <atomic>
#include <cstring>

#include "core/lens/highlight.h"
#include "glue/workers.h"

namespace bokeh {
namespace {

constexpr int parts = 3;
// Where the parts divide, as shares of a cell's brightest pixel. The gain rises most steeply just
// below white, so the top part is narrow.
constexpr float top_share = 0.93F;
constexpr float middle_share = 0.7F;
// Lets 24 MP shrink by 4, which takes 100 MB and is weighed in about 20 ms.
constexpr std::size_t most_cells = 1'600'000;
// Less than this is no picture.
constexpr std::size_t fewest_cells = 500;
constexpr int strip_cells = 16;
// The parts of an opaque cell add up to 1 within this, and the operation is faster if it is exact.
constexpr float rounding = 1e-4F;

float peak_of(const Pixel& light) {
  return light[alpha] > 0 ? std::max({light[0], light[1], light[2]}) / light[alpha] : 0;
}

// Sorts the light of a block of pixels, or of finer cells' parts, into the parts of one cell.
void gather_cell(const Picture& finer, Rect block, float share, Pixel* cell) {
  float top = 0;
  for (int y = block.y; y < block.bottom(); ++y) {
    for (int x = block.x; x < block.right(); ++x) {
      top = std::max(top, peak_of(finer.at(x, y)));
    }
  }
  std::fill_n(cell, parts, Pixel{});
  for (int y = block.y; y < block.bottom(); ++y) {
    for (int x = block.x; x < block.right(); ++x) {
      const float peak = peak_of(finer.at(x, y));
      const int part = (peak < top_share * top ? 1 : 0) + (peak < middle_share * top ? 1 : 0);
      add_scaled(finer.at(x, y), share, cell[part]);
    }
  }
}

// `finer` has `finer_parts` pixels side by side for each of the cells in `area`.
void gather(const Picture& finer, int finer_parts, Rect area, int factor, Picture& lights) {
  for_pixels(cells_touching(area, factor), [&](int i, int j) {
    const Rect cell = intersect(pixels_of({i, j, 1, 1}, factor), area);
    const Rect block{cell.x * finer_parts, cell.y, cell.width * finer_parts, cell.height};
    gather_cell(finer, block, 1 / static_cast<float>(cell.count()), &lights.at(i * parts, j));
  });
}

Level empty_level(const Scene& scene, int factor) {
  const Rect cells = cells_touching(extent_of(scene.pixels), factor);
  Level level;
  level.factor = factor;
  level.original = Picture(cells);
  level.selection = Picture(scene.selection ? cells : Rect{});
  level.lights = Picture({0, 0, cells.width * parts, cells.height});
  return level;
}

Level finest_level(const Scene& scene, const Source& source) {
  const Rect bounds = extent_of(scene.pixels);
  int factor = 2;
  while (cells_touching(bounds, factor).count() > most_cells) {
    factor *= 2;
  }
  Level level = empty_level(scene, factor);
  for (const Rect cell : tiles_over(bounds, {bounds.width, strip_cells * factor})) {
    const Rect strip = intersect(cell, bounds);
    Picture pixels = premultiplied(read_picture(scene.pixels, strip));
    shrink_into(pixels, factor, level.original);
    if (scene.selection) {
      shrink_into(read_picture(scene.selection, strip), factor, level.selection);
    }
    if (source.selection) {
      pixels = premultiplied(read_picture(source.light, strip));
    }
    gather(pixels, 1, strip, factor, level.lights);
  }
  return level;
}

Level halve(const Scene& scene, const Level& finer) {
  Level level = empty_level(scene, 2 * finer.factor);
  shrink_into(finer.original, 2, level.original);
  shrink_into(finer.selection, 2, level.selection);
  gather(finer.lights, parts, finer.original.area(), 2, level.lights);
  return level;
}

// A cell's mean of w · c, and its mean of w, with straight alpha.
void weigh_cell(const Pixel* cell, const Highlights& highlights, Pixel& light, Pixel& weight) {
  Pixel sum{};
  float opacity = 0;
  for (int part = 0; part < parts; ++part) {
    if (cell[part][alpha] > 0) {
      const double gain = highlight_weight(highlights, peak_of(cell[part]));
      add_scaled(cell[part], static_cast<float>(gain), sum);
      opacity += cell[part][alpha];
    }
  }
  const float scale = opacity > 0 ? 1 / opacity : 0;
  const float mean = opacity > 0 ? sum[alpha] / opacity : 1;
  opacity = opacity > 1 - rounding ? 1 : opacity;
  light = {sum[0] * scale, sum[1] * scale, sum[2] * scale, opacity};
  weight = {mean, mean, mean, opacity};
}

// Adds the light that each lamp has lost to the cells of its core.
void add_lamps(const ClippedLights& lights, float strength, int factor, Picture& light) {
  const Rect pixels = pixels_of(light.area(), factor);
  for (const std::size_t index : lights.lamps_over(pixels)) {
    const lights::Lamp& lamp = lights.lamps()[index];
    const lights::Rgb lost = lamp.lost(strength);
    const Pixel share{lost[0], lost[1], lost[2], 0};
    const float scale = lights.white() / static_cast<float>(lamp.core_pixels() * factor * factor);
    for (const Rect part : lamp.core) {
      for (const Rect pixel : tiles_over(intersect(part, pixels), {1, 1})) {
        add_scaled(share, scale, light.at(pixel.x / factor, pixel.y / factor));
      }
    }
  }
}

}  // namespace

Pyramid::Pyramid(const Scene& scene, bool excluding)
    : full_size_(full_size_source(scene, excluding)) {
  levels_.push_back(finest_level(scene, full_size_));
  while (levels_.back().original.area().count() > fewest_cells) {
    levels_.push_back(halve(scene, levels_.back()));
  }
}

const Level* Pyramid::level(int factor) const {
  const auto found = std::find_if(levels_.begin(), levels_.end(),
                                  [factor](const Level& level) { return level.factor == factor; });
  return found != levels_.end() ? &*found : nullptr;
}

Source Pyramid::source_for(const Level& level) const {
  const Rect cells = level.original.area();
  const Babl* space = gegl_buffer_get_format(full_size_.original.get());
  Source source = full_size_;
  // Where no selected light is left, the cell is unselected, and its colour is never shown.
  source.original = source.light = make_buffer(cells, babl_format_with_space("RGBA float", space));
  if (source.selection) {
    source.selection = make_buffer(cells, babl_format("YA float"));
    write_picture(level.selection, source.selection);
  }
  return source;
}

ClippedLights Pyramid::find_clipped_lights(double white) const {
  Host host;
  host.read = [this](Rect area, float* pixels) {
    std::memcpy(pixels, &read_picture(full_size_.light, area).at(area.x, area.y),
                area.count() * sizeof(Pixel));
  };
  host.workers = run_on_gegl_threads;
  return {host, {extent_of(full_size_.light)}, white, false};
}

Source Pyramid::recover(const Level& level, const ClippedLights& lights, float strength) const {
  Source source = source_for(level);
  for_bands(level.original.area(), [&](Rect band) {
    Picture light(band);
    for_pixels(band, [&](int i, int j) {
      std::array<Pixel, parts> cell{};
      std::copy_n(&level.lights.at(i * parts, j), parts, cell.begin());
      if (const float share = cell[0][alpha]; share > 0) {
        std::array colours{cell[0][0] / share, cell[0][1] / share, cell[0][2] / share};
        lights.surfaces().recover(strength, lights.white(), i * level.factor + level.factor / 2,
                                  j * level.factor + level.factor / 2, colours);
        cell[0] = {share * colours[0], share * colours[1], share * colours[2], share};
      }
      Pixel weight{};
      weigh_cell(cell.data(), {.gain = 0}, light.at(i, j), weight);
    });
    add_lamps(lights, strength, level.factor, light);
    write_picture(light, source.light);
  });
  return source;
}

Source Pyramid::weigh(const Level& level, const Highlights& highlights, bool per_colour) const {
  const Rect cells = level.original.area();
  Source source = source_for(level);
  const Buffer weights = make_buffer(cells, babl_format(per_colour ? "RGBA float" : "YA float"));
  std::atomic<bool> weighted = false;
  for_bands(cells, [&](Rect band) {
    Picture light(band);
    Picture weight(band);
    for_pixels(band, [&](int i, int j) {
      weigh_cell(&level.lights.at(i * parts, j), highlights, light.at(i, j), weight.at(i, j));
      if (weight.at(i, j)[0] > 1) {
        weighted.store(true, std::memory_order_relaxed);
      }
    });
    write_picture(light, source.light);
    write_picture(weight, weights);
  });
  source.weights = weighted ? weights : nullptr;
  return source;
}

Buffer thin_out(const Buffer& map, int factor) {
  const Rect bounds = extent_of(map);
  const Rect cells = cells_touching(bounds, factor);
  const Babl* format = gegl_buffer_get_format(map.get());
  const std::size_t size = babl_format_get_bytes_per_pixel(format);
  std::vector<std::byte> row(size * bounds.width);
  std::vector<std::byte> thinned(size * cells.count());
  std::byte* next = thinned.data();
  for (int j = cells.y; j < cells.bottom(); ++j) {
    const int y = std::clamp(j * factor + factor / 2, bounds.y, bounds.bottom() - 1);
    const GeglRectangle line{bounds.x, y, bounds.width, 1};
    gegl_buffer_get(map.get(), &line, 1, format, row.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    for (int i = cells.x; i < cells.right(); ++i, next += size) {
      const int x = std::clamp(i * factor + factor / 2, bounds.x, bounds.right() - 1);
      std::memcpy(next, &row[size * (x - bounds.x)], size);
    }
  }
  Buffer result = make_buffer(cells, format);
  gegl_buffer_set(result.get(), nullptr, 0, format, thinned.data(), GEGL_AUTO_ROWSTRIDE);
  return result;
}

}  // namespace bokeh
