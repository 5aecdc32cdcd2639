// Gives each photo its depth, in the form that the command's operation takes.
#pragma once

#include <optional>

#include "sources/model/depth_model.h"
#include "ui/bokeh/photo.h"
#include "ui/preview/effect.h"

namespace bokeh::command {

class DepthSource {
 public:
  explicit DepthSource(const Request& request) : request_(request) {}

  // Also suits the settings to the map. What it throws says why, as a sentence.
  Map map_for(Photo& photo, Settings& settings);

 private:
  Map for_depth_of_field(const DepthInFile& depth, Settings& settings) const;
  Map as_nearness(Photo& photo) const;
  Plane estimate(Photo& photo);

  const Request& request_;
  std::optional<DepthModel> model_;  // It is loaded for the first photo that needs it, and stays.
};

}  // namespace bokeh::command
