// The optics of an even blur, as plain functions of an area. blur.cpp says which areas, and when.
#pragma once

#include <optional>

#include "core/lens/coverage.h"
#include "core/lens/divide.h"
#include "core/lens/lens_plan.h"
#include "core/lens/restoration.h"
#include "core/lens/weigh.h"
#include "core/tiles/filter.h"

namespace bokeh {

// An image, its settings, and the plans for them.
class Lens {
 public:
  Lens(const Image& image, const LensSettings& settings);

  const Image& image() const { return image_; }
  const LensSettings& settings() const { return settings_; }
  // Null where there is no such light.
  const LensPlan* plan(Light light) const;

  // These two are as Filter has them.
  Rect extent() const { return extent_; }
  Rect affected_by(Rect changed) const;
  // How far a pixel's light can travel.
  Size reach() const;
  // What weigh() reads of the image for an area.
  Rect read_for(Rect area) const;
  // The area in which there is anything to weigh.
  Rect world() const { return world_of(image_, settings_.edges); }

  Weighed weigh(const Host& host, Rect area) const;
  // Divides blurred planes into the pixels of an area, and writes those.
  void finish(const Host& host, const Blurred& blurred, Rect area) const;
  // The host, with a reader that recovers the clipped lights and a writer that adds the grain. The
  // restoration must outlive it.
  Host restoring(const Host& host, const Restoration& restoration) const;

 private:
  Image image_;
  LensSettings settings_;
  Planner planner_;
  LensPlan ordinary_;
  std::optional<LensPlan> intense_;
  Rect extent_;
  Coverage coverage_;
};

}  // namespace bokeh
