#include "core/depth/sheets.h"

#include <algorithm>

#include "core/depth/seeds.h"
#include "core/plane/pull_push.h"

namespace bokeh::depth {

std::vector<const Digest*> Digests::over(Rect pixels) const {
  const Rect wanted = intersect(at_level(pixels, block_level), blocks_);
  std::vector<const Digest*> found;
  for (int y = wanted.y; y < wanted.bottom(); ++y) {
    for (int x = wanted.x; x < wanted.right(); ++x) {
      found.push_back(digests_[(y - blocks_.y) * blocks_.width + (x - blocks_.x)].get());
    }
  }
  return found;
}

Planes Digests::seeds(int level, Rect samples) const {
  if (const int rise = level - block_level; rise > 0) {
    return halved(seeds(block_level, from_level(samples, rise)), rise);
  }
  std::vector<Planes> parts;
  for (const Digest* digest : over(from_level(samples, level))) {
    if (!digest->seeds.empty()) {
      parts.push_back(digest->seeds[level - kept_seed_level]);
    }
  }
  return sum_each(parts, seed_planes, samples);
}

Plane Digests::nearest(Rect samples) const {
  Plane radii = Plane::filled(samples, Trapezoid::endless);
  for (const Digest* digest : over(from_level(samples, kept_seed_level))) {
    paste(digest->nearest.crop(intersect(digest->nearest.area(), samples)), radii);
  }
  return radii;
}

Digests Sheets::digests_over(const Host& host, Rect area) const {
  const auto make = [&](Rect block) {
    Digest digest = digest_of(*scene_.block(host, block), slicing_, block);
    if (!digest.needs_block()) {
      scene_.release(block);
    }
    return digest;
  };
  return {intersect(area, scene_.world()),
          digests_.get_all(host, tiles_over(area, block_size, scene_.world()), make)};
}

Planes Sheets::convolve(const Host& host, const Digests& digests, const Sheet& sheet,
                        Rect samples) const {
  std::vector<std::vector<Reduced>> pieces(sheet.end_slice - sheet.first_slice);
  for (const Digest* digest :
       digests.over(grow(pixels_touching(samples, sheet.grid), sheet.reach))) {
    Held<Block> block;
    for (const Piece& piece : digest->pieces_of(sheet)) {
      const Slice& slice = slicing_.slices()[piece.slice];
      const Rect sources =
          pixels_touching(grow(samples, slicing_.plan_of(slice).reach()), sheet.grid);
      const Rect area = intersect(piece.area, sources);
      if (area.empty()) {
        continue;
      }
      if (piece.reduced.planes.empty() && !block) {
        block = scene_.block(host, digest->area);
      }
      pieces[piece.slice - sheet.first_slice].push_back(
          piece.reduced.planes.empty() ? cut(*block, sheet, slice, area) : piece.reduced);
    }
  }
  std::vector<Planes> slices;
  Rect lit;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i].empty()) {
      continue;
    }
    const LensPlan& plan = slicing_.plan_of(slicing_.slices()[sheet.first_slice + i]);
    if (Planes planes = plan.convolve_tiles(pieces[i], samples); !planes.empty()) {
      lit = enclose(lit, planes[0].area());
      slices.push_back(std::move(planes));
    }
  }
  return slices.empty() ? Planes() : sum_each(slices, slices[0].size(), lit);
}

Planes Sheets::blurred(const Host& host, const Digests& digests, std::size_t index,
                       Rect area) const {
  const Sheet& sheet = slicing_.sheets()[index];
  Rect lit;
  for (const Digest* digest : digests.over(grow(area, sheet.reach))) {
    for (const Piece& piece : digest->pieces_of(sheet)) {
      lit = enclose(lit, intersect(grow(piece.area, sheet.reach), area));
    }
  }
  if (lit.empty()) {
    return {};
  }
  const auto make = [&](Rect pixels) {
    return convolve(host, digests, sheet, samples_touching(pixels, sheet.grid));
  };
  const Rect tile = intersect(snap(area, {sheet.tile, sheet.tile}), extent_);
  const Planes samples = sheet.tile == block_size.width
                             ? make(lit)
                             : *convolved_.get(tile, make, static_cast<int>(index));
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
