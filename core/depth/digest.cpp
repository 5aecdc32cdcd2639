#include "core/depth/digest.h"

#include <algorithm>

#include "core/depth/seeds.h"
#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// A slice's pixels are looked for only in those of these small tiles whose radii come near its own.
constexpr Size search_tile{32, 16};

struct Searched {
  Rect area;
  RadiusRange radii;
};

std::vector<Searched> survey(const Surface& surface) {
  const Rect area = surface.radius.area();
  std::vector<Searched> tiles;
  for (const Rect tile : tiles_over(area, search_tile, area)) {
    if (!surface.shares[all_the_parts].is_uniform() &&
        largest_in(surface.shares[all_the_parts], tile) == 0) {
      continue;
    }
    const auto [low, high] = extremes_of(surface.radius.crop(tile));
    tiles.push_back({tile, {low, high}});
  }
  return tiles;
}

// Those of the tiles in which a part of the surface has pixels.
std::vector<Searched> lit_by(const Plane& shares, std::vector<Searched> tiles) {
  for (Searched& tile : tiles) {
    tile.area = intersect(tile.area, shares.area());
  }
  std::erase_if(tiles, [&](const Searched& tile) {
    return tile.area.empty() || shares.is_zero() ||
           (!shares.is_uniform() && largest_in(shares, tile.area) == 0);
  });
  return tiles;
}

// Where in a block each Part has pixels, and with which radii.
class Contents {
 public:
  explicit Contents(const Block& block) {
    for (const Surface& surface : block.surfaces) {
      const std::vector<Searched> tiles = survey(surface);
      for (std::size_t part = 0; part <= all_the_parts; ++part) {
        for (const Searched& tile : lit_by(surface.shares[part], tiles)) {
          tiles_[part].push_back(tile);
          radii_.farthest = std::min(radii_.farthest, tile.radii.farthest);
          radii_.nearest = std::max(radii_.nearest, tile.radii.nearest);
        }
      }
    }
  }

  RadiusRange radii() const { return radii_; }

  // Around the pixels of a part that may have a share in a slice.
  Rect find(std::size_t part, const SliceShare& share) const {
    Rect found;
    if (share.touches(radii_)) {
      for (const Searched& tile : tiles_[part]) {
        found = share.touches(tile.radii) ? enclose(found, tile.area) : found;
      }
    }
    return found;
  }

 private:
  std::array<std::vector<Searched>, all_the_parts + 1> tiles_;
  RadiusRange radii_{Trapezoid::endless, -Trapezoid::endless};
};

std::size_t part_of(const Sheet& sheet) {
  return std::min<std::size_t>(sheet.role, all_the_parts);
}

Planes cut_pixels(const Block& block, const Sheet& sheet, const Slice& slice, Rect area) {
  std::vector<Planes> parts;
  Rect all;
  for (const Surface& surface : block.surfaces) {
    const Plane& whole = surface.shares[part_of(sheet)];
    const Rect searched = intersect(whole.area(), area);
    if (searched.empty() || (surface.hider && !sheet.hiders)) {
      continue;
    }
    const Plane shares = cut_share(
        slice.share, surface.radius,
        surface.hider ? cut_share({*sheet.hiders, {}}, *surface.hider, whole, searched) : whole,
        searched);
    const Rect lit = shares.is_uniform() ? searched : lit_part(shares, searched);
    if (!lit.empty() && !shares.is_zero()) {
      const std::size_t count = sheet.has_light() ? surface.light.size() : cover_plane + 1;
      parts.push_back(times(std::span(surface.light).first(count), shares, lit));
      all = enclose(all, lit);
    }
  }
  return parts.empty() ? Planes() : sum_each(parts, parts[0].size(), all);
}

}  // namespace

std::span<const Piece> Digest::pieces_of(const Sheet& sheet) const {
  return {std::ranges::lower_bound(pieces, sheet.first_slice, {}, &Piece::slice),
          std::ranges::lower_bound(pieces, sheet.end_slice, {}, &Piece::slice)};
}

bool Digest::needs_block() const {
  return std::ranges::any_of(pieces,
                             [](const Piece& piece) { return piece.reduced.planes.empty(); });
}

std::size_t bytes_of(const Digest& digest) {
  std::size_t bytes = bytes_of(digest.seeds) + digest.nearest.bytes();
  for (const Piece& piece : digest.pieces) {
    bytes += sizeof(Piece) + piece.reduced.planes.size() * sizeof(Plane) +
             bytes_of(piece.reduced.planes);
  }
  return bytes;
}

Reduced cut(const Block& block, const Sheet& sheet, const Slice& slice, Rect area) {
  return reduce_tile(cut_pixels(block, sheet, slice, area), sheet.grid);
}

Digest digest_of(const Block& block, const Slicing& slicing, Rect area) {
  Digest digest{area, {}, {}, block.nearest, block.peak};
  const Contents contents(block);
  const Plane& cover = block.surfaces[0].light[cover_plane];
  for (std::size_t i = 0; i < slicing.slices().size(); ++i) {
    const Slice& slice = slicing.slices()[i];
    const Sheet& sheet = slicing.sheets()[slice.sheet];
    if (!sheet.has_light() && cover.is_uniform() && slice.share.holds(contents.radii())) {
      digest.pieces.push_back({i, area, {{cover}}});
    } else if (const Rect found = contents.find(part_of(sheet), slice.share); found.empty()) {
      continue;
    } else if (!sheet.is_coarse()) {
      digest.pieces.push_back({i, found, {}});
    } else if (const Planes pixels = cut_pixels(block, sheet, slice, found); !pixels.empty()) {
      digest.pieces.push_back({i, pixels[0].area(), reduce_tile(pixels, sheet.grid)});
    }
  }
  for (int level = kept_seed_level; level <= block_level && !block.seeds.empty(); ++level) {
    digest.seeds.push_back(level == kept_seed_level ? block.seeds : halved(digest.seeds.back(), 1));
  }
  return digest;
}

}  // namespace bokeh::depth
