#include "core/depth/scene/brushwork.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/depth/scene/outlines.h"
#include "core/depth/scene/stroke_cover.h"
#include "core/plane/pull_push.h"
#include "core/plane/stretch.h"
#include "core/tiles/checksums.h"

namespace bokeh::depth {
namespace {

// Brushwork lies on the finest level that has no more samples than this, as the matte does.
constexpr std::size_t most_samples = 6'500'000;
constexpr Size patch_size{64, 64};
// So many pieces are traced at a time, which bounds the memory that they hold.
constexpr std::size_t batch_pieces = 64;
// Backdrop lies at least this share of the way from the sharp zone to the farthest thing.
constexpr float backdrop_share = 0.3F;

struct Piece {
  StrokePiece shape;
  std::size_t stroke = 0;  // Its number, from 1.
  float strength = 1;
  Checksum checksum = 0;  // Of all that its cover depends on.
  Rect covered;           // On the brushwork's level.
};

// A patch while strokes are laid on it.
struct Draft {
  // These sum up all its strokes, and all but the last.
  Checksum checksum = 0;
  Checksum checksum_before = 0;
  std::size_t last_stroke = 0;
  // It lacks the strokes from this one on.
  std::size_t first_missing = 1;
  Planes shares;
  // A stroke's pieces overlap, and are gathered here so that they do not add up.
  const Piece* wet = nullptr;
  Plane wet_cover;

  void dry() {
    if (wet == nullptr) {
      return;
    }
    for (const StrokeKind kind : {StrokeKind::sharp, StrokeKind::blur}) {
      Plane& share = shares[static_cast<std::size_t>(kind)];
      share = evaluated(
          share.area(),
          [to = wet->shape.kind == kind ? 1.F : 0.F, strength = wet->strength](
              float own, float cover) { return own + strength * cover * (to - own); },
          share, wet_cover);
    }
    wet = nullptr;
  }

  void add(const Piece& piece, const Plane& cover) {
    if (wet == nullptr || wet->stroke != piece.stroke) {
      dry();
      wet = &piece;
      wet_cover = Plane::filled(shares[0].area(), 0);
    }
    paste(evaluated(
              cover.area(), [](float a, float b) { return std::max(a, b); }, cover, wet_cover),
          wet_cover);
  }
};

class Painter {
 public:
  Painter(const Host& host, const Image& image, const PlacedMap& map, const Tiles<Planes>& cache)
      : host_(host), image_(image), map_(map), cache_(cache) {
    while (layer_of(image).count() >> 2 * work_.level > most_samples) {
      ++work_.level;
    }
    work_.bounds = at_level(image.bounds, work_.level);
  }

  Brushwork paint() {
    cut_into_pieces();
    for (const Piece& piece : pieces_) {
      sum_up(piece);
    }
    for (auto& [area, draft] : drafts_) {
      recall(area, draft);
    }
    std::vector<const Piece*> missing;
    for (const Piece& piece : pieces_) {
      if (!patches_lacking(piece).empty()) {
        missing.push_back(&piece);
      }
    }
    for (std::size_t i = 0; i < missing.size(); i += batch_pieces) {
      lay_on(std::span(missing).subspan(i, std::min(batch_pieces, missing.size() - i)));
    }
    return finish();
  }

 private:
  void cut_into_pieces() {
    const Rect layer = layer_of(image_);
    const Checksum of_map = combined(bokeh::checksum_of(map_.disparity), bokeh::checksum_of(layer),
                                     checksum_of_bytes(&map_.from_layer, sizeof(Affine)));
    std::size_t number = 0;
    for (const Stroke& stroke : moved(map_.strokes, map_.from_layer.inverse(),
                                      map_.size_scale({layer.width, layer.height}))) {
      ++number;
      for (StrokePiece& shape : pieces_of(stroke, image_, work_.level)) {
        const Rect seen = intersect(from_level(shape.seen, shape.level), image_.bounds);
        const Checksum checksum =
            combined(checksum_of(shape), shape.snaps ? of_map : 0,
                     shape.snaps && host_.checksum ? host_.checksum(seen) : 0);
        const Rect covered = from_level(shape.covered, shape.level - work_.level);
        pieces_.push_back(
            {std::move(shape), number, static_cast<float>(stroke.strength), checksum, covered});
      }
    }
  }

  void sum_up(const Piece& piece) {
    for (const Rect area : tiles_over(piece.covered, patch_size, work_.bounds)) {
      Draft& draft = drafts_[area];
      const bool is_new = std::exchange(draft.last_stroke, piece.stroke) != piece.stroke;
      draft.checksum_before = is_new ? draft.checksum : draft.checksum_before;
      draft.checksum = combined(draft.checksum, is_new, piece.checksum,
                                checksum_of_bytes(&piece.strength, sizeof(piece.strength)));
    }
  }

  void recall(Rect area, Draft& draft) const {
    if (const Held<Planes> whole = cache_.find(area, draft.checksum)) {
      draft.first_missing = draft.last_stroke + 1;
      draft.shares = *whole;
    } else if (const Held<Planes> before = cache_.find(area, draft.checksum_before)) {
      draft.first_missing = draft.last_stroke;
      draft.shares = *before;
    } else {
      draft.shares.assign(2, Plane::filled(area, 0));
    }
  }

  std::vector<Rect> patches_lacking(const Piece& piece) const {
    std::vector<Rect> areas = tiles_over(piece.covered, patch_size, work_.bounds);
    std::erase_if(areas, [&](Rect area) { return piece.stroke < drafts_.at(area).first_missing; });
    return areas;
  }

  void lay_on(std::span<const Piece* const> pieces) {
    std::vector<Held<Planes>> traced(pieces.size());
    host_.workers(pieces.size(), [&](std::size_t i) {
      const StrokePiece& shape = pieces[i]->shape;
      traced[i] = cache_.get(
          shape.seen, [&](Rect) { return trace(shape, host_.read, image_, map_); },
          pieces[i]->checksum);
    });
    std::map<Rect, std::vector<std::size_t>> by_patch;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      for (const Rect area : patches_lacking(*pieces[i])) {
        by_patch[area].push_back(i);
      }
    }
    const std::vector jobs(by_patch.begin(), by_patch.end());
    host_.workers(jobs.size(), [&](std::size_t job) {
      const Rect area = jobs[job].first;
      for (const std::size_t i : jobs[job].second) {
        const Piece& piece = *pieces[i];
        drafts_.at(area).add(piece, cover_over(*traced[i], piece.shape.level - work_.level,
                                               intersect(area, piece.covered)));
      }
    });
  }

  // A patch is known by what it holds, so a stroke that leaves it as it was renews nothing.
  Brushwork finish() {
    Brushwork::Patches patches;
    for (auto& [area, draft] : drafts_) {
      draft.dry();
      const Planes& shares = draft.shares;
      const Held<Planes> kept = cache_.get(
          area, [&](Rect) { return shares; }, draft.checksum);
      if (std::ranges::any_of(shares, [](const Plane& own) { return extremes_of(own).high > 0; })) {
        patches[area] = {kept,
                         combined(bokeh::checksum_of(shares[0]), bokeh::checksum_of(shares[1]))};
      } else {
        work_.blanks.push_back(kept);
      }
    }
    work_.patches = std::make_shared<const Brushwork::Patches>(std::move(patches));
    return work_;
  }

  const Host& host_;
  const Image& image_;
  const PlacedMap& map_;
  const Tiles<Planes>& cache_;
  Brushwork work_;
  std::vector<Piece> pieces_;
  std::map<Rect, Draft> drafts_;
};

std::vector<const Brushwork::Patch*> patches_over(const Brushwork& work, Rect samples) {
  std::vector<const Brushwork::Patch*> found;
  if (!work.patches->empty()) {
    for (const Rect area : tiles_over(samples, patch_size, work.bounds)) {
      if (const auto patch = work.patches->find(area); patch != work.patches->end()) {
        found.push_back(&patch->second);
      }
    }
  }
  return found;
}

// Dense, or none if there is no paint. The border carries on beyond the image.
Planes shares_over(const Brushwork& work, Rect samples) {
  std::vector<Planes> parts;
  for (const Brushwork::Patch* const patch : patches_over(work, samples)) {
    parts.push_back(*patch->shares);
  }
  if (parts.empty()) {
    return {};
  }
  return map_planes(sum_each(parts, 2, intersect(samples, work.bounds)),
                    [&](const Plane& share) { return extended(as_dense(share), samples); });
}

// Outlines have disparities between those of their sides, and so count as what is before them.
Plane backdrop_in(const Plane& thumbnail, float farthest_sharp) {
  const Rect area = thumbnail.area();
  const float limit =
      farthest_sharp -
      std::max(backdrop_share * (farthest_sharp - extremes_of(thumbnail).low), least_step);
  const Plane nearest = dilated(extended(thumbnail, grow(area, {1, 1})), 1, area);
  const Plane filled =
      with_holes_filled(combine(thumbnail, nearest, area, [limit](float own, float near) {
        return near < limit ? own : NAN;
      }));
  return apply(as_dense(filled), area, [](float own) { return std::isnan(own) ? 0 : own; });
}

}  // namespace

Brushwork paint(const Host& host, const Image& image, const PlacedMap& map,
                const Tiles<Planes>& cache) {
  const Tiles<Planes> passing;
  return Painter(host, image, map, host.checksum ? cache : passing).paint();
}

Rect changed_between(const Brushwork& before, const Brushwork& after) {
  Rect changed;
  for (const auto& [one, other] : {std::pair{&before, &after}, {&after, &before}}) {
    for (const auto& [area, patch] : *one->patches) {
      const auto same = other->patches->find(area);
      if (same == other->patches->end() || same->second.checksum != patch.checksum) {
        changed =
            enclose(changed, from_level(intersect(grow(area, {1, 1}), one->bounds), one->level));
      }
    }
  }
  return changed;
}

Retouch::Retouch(Brushwork brushwork, Rect layer, const Plane& thumbnail, Extremes sharp)
    : brushwork_(std::move(brushwork)),
      layer_(layer),
      sharp_(sharp),
      backdrop_(backdrop_in(thumbnail, sharp.low)) {}

Checksum Retouch::checksum(Rect area) const {
  Checksum sum = 0;
  for (const Brushwork::Patch* const patch :
       patches_over(brushwork_, doubled_from(brushwork_.level, area))) {
    sum = combined(sum, patch->checksum, checksum_of_bytes(&sharp_, sizeof(sharp_)));
  }
  return sum;
}

Plane Retouch::paint_on(int level, Rect samples) const {
  const int rise = level - brushwork_.level;
  const Rect own = rise >= 0 ? from_level(samples, rise) : doubled_from(-rise, samples);
  const Planes shares = shares_over(brushwork_, own);
  if (shares.empty()) {
    return Plane::filled(samples, 0);
  }
  const Planes sum{combine(shares[0], shares[1], own, std::plus<>())};
  return rise >= 0 ? halved(sum, rise)[0] : doubled(sum, -rise, samples)[0];
}

Plane Retouch::applied_to(const Plane& disparity) const {
  const Rect area = disparity.area();
  const Planes shares = shares_over(brushwork_, doubled_from(brushwork_.level, area));
  return shares.empty() ? disparity
                        : mixed(disparity, doubled(shares, brushwork_.level, area), layer_);
}

// In small parts, since most of those have no paint.
Plane Retouch::applied_to(const Plane& disparity, Size layer) const {
  if (brushwork_.patches->empty()) {
    return disparity;
  }
  const Rect area = disparity.area();
  const Stretch stretch{at_level(layer_, brushwork_.level), {0, 0, layer.width, layer.height}};
  const Planes shares{Plane::filled(area, 0), Plane::filled(area, 0)};
  for (const Rect part : tiles_over(area, {4 * patch_size.width, patch_size.height / 4}, area)) {
    const Planes sources = shares_over(brushwork_, stretch.sources_of(part));
    for (std::size_t i = 0; i < sources.size(); ++i) {
      paste(stretch.apply(sources[i], part), shares[i]);
    }
  }
  return mixed(disparity, shares, stretch.to);
}

Plane Retouch::mixed(const Plane& disparity, const Planes& shares, Rect layer) const {
  const Rect area = disparity.area();
  return evaluated(
      area,
      [zone = sharp_](float own, float sharp, float blurred, float backdrop) {
        return own + sharp * (std::min(std::max(own, zone.low), zone.high) - own) +
               blurred * (std::min(own, backdrop) - own);
      },
      as_dense(disparity), as_dense(shares[0]), as_dense(shares[1]),
      Stretch{backdrop_.area(), layer}.apply(backdrop_, area));
}

}  // namespace bokeh::depth
