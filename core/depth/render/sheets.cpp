#include "core/depth/render/sheets.h"

#include <algorithm>

namespace bokeh::depth {

namespace {

// What LensPlan::convolve_tiles() gives for a radius of 0, without a pass over the pixels.
Planes unblurred(std::span<const Reduced> tiles, Rect pixels, bool has_fringe) {
  const Rect lit = samples_with_light(tiles, {}, pixels);
  Planes planes = lit.empty() ? Planes() : sum_tiles(tiles, {}, lit);
  if (has_fringe && !planes.empty()) {
    planes.resize(planes.size() + 2, Plane(planes[weight_plane]));
  }
  return planes;
}

}  // namespace

std::vector<const ReducedBlock*> Sources::over(Rect pixels) const {
  const Rect wanted = intersect(at_level(pixels, block_level), area_);
  std::vector<const ReducedBlock*> found;
  found.reserve(wanted.count());
  for (int y = wanted.y; y < wanted.bottom(); ++y) {
    for (int x = wanted.x; x < wanted.right(); ++x) {
      found.push_back(blocks_[(y - area_.y) * area_.width + (x - area_.x)].get());
    }
  }
  return found;
}

Sources Sheets::sources_over(const Host& host, Rect area) const {
  const auto make = [&](Rect block) {
    const auto whole = blocks_.block(host, block);
    ReducedBlock reduced = reduce_block(*whole, slicing_, block);
    if (!reduced.needs_block()) {
      blocks_.spend(block, 1);
    }
    return reduced;
  };
  return {intersect(area, blocks_.world()),
          reduced_.get_all(host, tiles_over(area, block_size, blocks_.world()), make)};
}

std::vector<Planes> Sheets::blur_pixels(const Host& host,
                                        std::span<const ReducedBlock* const> sources,
                                        std::size_t index, Rect pixels, Holds& holds) const {
  const Sheet& sheet = slicing_.sheets()[index];
  std::vector<Planes> slices;
  for (std::size_t slice = 0; slice < sheet.radii.size(); ++slice) {
    std::vector<Reduced> tiles;
    for (const ReducedBlock* source : sources) {
      const SheetShare& share = source->shares[index];
      if (share.slice_areas.empty()) {
        tiles.push_back(share.reduced);
      } else if (!share.slice_areas[slice].empty()) {
        const Rect area = intersect(share.slice_areas[slice],
                                    grow(pixels, slicing_.plan_of(sheet, slice).reach()));
        if (!area.empty()) {
          const Held<Block> block = blocks_.block(host, source->area);
          holds.push_back(block);
          tiles.push_back({cut_slice(*block, sheet, slice, area)});
        }
      }
    }
    if (sheet.radii[slice] == 0) {
      slices.push_back(unblurred(tiles, pixels, sheet.has_light() && blocks_.lens().fringe != 0));
    } else if (!tiles.empty()) {
      slices.push_back(slicing_.plan_of(sheet, slice).convolve_tiles(tiles, pixels));
    }
  }
  return slices;
}

std::vector<Planes> Sheets::blur_reduced(std::span<const ReducedBlock* const> sources,
                                         std::size_t index, Rect samples) const {
  const Sheet& sheet = slicing_.sheets()[index];
  std::vector<Reduced> tiles;
  for (const ReducedBlock* source : sources) {
    tiles.push_back(source->shares[index].reduced);
  }
  if (sheet.radii.size() == 1) {
    return {slicing_.plan_of(sheet, 0).convolve_tiles(tiles, samples)};
  }
  const std::size_t widest = sheet.radii.back() > 0 ? sheet.radii.size() - 1 : 0;
  const Rect lit =
      samples_with_light(tiles, sheet.grid, grow(samples, slicing_.plan_of(sheet, widest).reach()));
  if (lit.empty()) {
    return {};
  }
  const Surface surface = with_mean_radii(sum_tiles(tiles, sheet.grid, lit));
  std::vector<Planes> slices;
  int slice = 0;
  for (const Rect area : slice_areas(surface, sheet.radii, true)) {
    if (!area.empty()) {
      const LensPlan& plan = slicing_.plan_of(sheet, slice);
      if (const Rect reached = intersect(grow(area, plan.reach()), samples); !reached.empty()) {
        slices.push_back(plan.convolve(
            cut(surface, {{}, Trapezoid::of(sheet.radii, slice, slice)}, area), reached));
      }
    }
    ++slice;
  }
  return slices;
}

Planes Sheets::convolve(const Host& host, const Sources& sources, std::size_t index, Rect pixels,
                        Holds& holds) const {
  const Sheet& sheet = slicing_.sheets()[index];
  std::vector<const ReducedBlock*> present = sources.over(grow(pixels, sheet.reach));
  std::erase_if(present,
                [index](const ReducedBlock* source) { return source->shares[index].area.empty(); });
  std::vector<Planes> slices =
      sheet.grid.is_pixels() ? blur_pixels(host, present, index, pixels, holds)
                             : blur_reduced(present, index, samples_touching(pixels, sheet.grid));
  std::erase_if(slices, [](const Planes& planes) { return planes.empty(); });
  Rect lit;
  for (const Planes& planes : slices) {
    lit = enclose(lit, planes[0].area());
  }
  return slices.empty() ? Planes() : sum_each(slices, slices[0].size(), lit);
}

Planes Sheets::blurred(const Host& host, const Sources& sources, std::size_t index, Rect area,
                       Holds& holds) const {
  const Sheet& sheet = slicing_.sheets()[index];
  Rect lit;
  for (const ReducedBlock* source : sources.over(grow(area, sheet.reach))) {
    lit = enclose(lit, intersect(grow(source->shares[index].area, sheet.reach), area));
  }
  if (lit.empty()) {
    return {};
  }
  const auto make = [&](Rect pixels) { return convolve(host, sources, index, pixels, holds); };
  const Rect tile = intersect(snap(area, {sheet.tile, sheet.tile}), extent_);
  const Planes samples =
      sheet.tile == block_size.width ? make(lit) : *convolved_.get(tile, make, index);
  if (samples.empty() || sheet.grid.is_pixels()) {
    return samples.empty() ? samples : enlarge(samples, {}, intersect(samples[0].area(), lit));
  }
  lit = intersect(lit, pixels_touching(samples[0].area(), sheet.grid));
  const Rect needed = samples_touching(lit, sheet.grid);
  if (lit.empty()) {
    return {};
  }
  return enlarge(contains(samples[0].area(), needed)
                     ? samples
                     : sum_each({&samples, 1}, samples.size(), needed),
                 sheet.grid, lit);
}

}  // namespace bokeh::depth
