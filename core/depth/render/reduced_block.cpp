#include "core/depth/render/reduced_block.h"

#include <algorithm>
#include <numeric>

namespace bokeh::depth {
namespace {

Rect around(std::span<const Rect> areas) {
  return std::accumulate(areas.begin(), areas.end(), Rect{}, enclose);
}

// The sheet has one slice and no light.
Planes cut_cover(const Block& block, const Sheet& sheet, Rect area) {
  Planes covers;
  for (const Surface& part : block.parts) {
    if (const Rect both = intersect(part.area(), area); !both.empty()) {
      covers.push_back(cut(part.only_cover(), sheet.share, both)[0]);
    }
  }
  return {sum_over(covers, area)};
}

// `areas` has those of the image's slices that lie in the sheet's slab.
SheetShare share_of_light(const Surface& surface, const Sheet& sheet, std::span<const Rect> areas) {
  const Rect area = around(areas);
  if (area.empty()) {
    return {};
  }
  if (!sheet.grid.is_pixels()) {
    const auto kept_radii =
        sheet.radii.size() > 1 ? std::optional(RadiusRange{sheet.radii.front(), sheet.radii.back()})
                               : std::nullopt;
    return {area, reduce_tile(cut(surface, sheet.share, area, kept_radii), sheet.grid), {}};
  }
  if (sheet.radii.size() == 1) {
    return {area, {}, {area}};
  }
  if (sheet.role == ordinary_part) {
    return {area, {}, {areas.begin(), areas.end()}};
  }
  const Surface own{cut(surface.only_cover(), sheet.share, area), surface.radius};
  return {area, {}, slice_areas(own, sheet.radii, true)};
}

}  // namespace

bool ReducedBlock::needs_block() const {
  return std::ranges::any_of(shares,
                             [](const SheetShare& share) { return !share.slice_areas.empty(); });
}

std::size_t bytes_of(const ReducedBlock& block) {
  std::size_t bytes = 0;
  for (const SheetShare& share : block.shares) {
    bytes += sizeof(share) + share.reduced.planes.size() * sizeof(Plane) +
             bytes_of(share.reduced.planes);
  }
  return bytes;
}

Planes cut_slice(const Block& block, const Sheet& sheet, std::size_t slice, Rect area) {
  const auto index = static_cast<int>(slice);
  return sheet.has_light() ? cut(block.parts[sheet.role],
                                 {sheet.share.coarse, Trapezoid::of(sheet.radii, index, index),
                                  sheet.share.hiders},
                                 area)
                           : cut_cover(block, sheet, area);
}

ReducedBlock reduce_block(const Block& block, const Slicing& slicing, Rect area) {
  std::array<std::vector<Rect>, part_count> areas;
  std::vector<Rect> all(slicing.slice_radii().size());
  for (std::size_t part = 0; part < part_count; ++part) {
    areas[part] = slice_areas(block.parts[part], slicing.slice_radii(), part != ordinary_part);
    std::ranges::transform(all, areas[part], all.begin(), enclose);
  }
  const SheetShare whole{area, {{Plane::uniform(area, block.cover)}}, {}};
  const auto share_behind = [&](const Sheet& sheet, std::size_t slices) -> SheetShare {
    const Rect behind = around(std::span(all).first(slices));
    if (behind.empty() || around(std::span(all).subspan(slices)).empty()) {
      return behind.empty() ? SheetShare() : whole;
    }
    if (sheet.grid.is_pixels()) {
      return {behind, {}, {behind}};
    }
    return {behind, reduce_tile(cut_cover(block, sheet, behind), sheet.grid), {}};
  };

  ReducedBlock reduced{area, {}, block.peak, block.has_transparent_pixels};
  const std::vector<Slab>& slabs = slicing.slabs();
  reduced.shares.reserve(slicing.sheets().size());
  for (std::size_t i = 0; i < slabs.size(); ++i) {
    const Sheet* const sheets = &slicing.sheets()[i * sheets_per_slab];
    for (std::size_t part = 0; part < part_count; ++part) {
      reduced.shares.push_back(share_of_light(
          block.parts[part], sheets[part],
          std::span(areas[part]).subspan(slabs[i].first, slabs[i].last - slabs[i].first + 1)));
    }
    reduced.shares.push_back(share_behind(sheets[behind_sheet], slabs[i].slices_behind));
    reduced.shares.push_back(whole);
  }
  return reduced;
}

}  // namespace bokeh::depth
