// What the operations share: everything but their own properties and their filter.
#pragma once

#include <gegl.h>

#include <atomic>
#include <memory>
#include <optional>
#include <stdexcept>

#include "core/depth/map/doubts.h"
#include "core/depth/render/filters.h"
#include "core/lens/settings.h"
#include "core/tiles/tiles.h"
#include "plugin/gegl/properties.h"
#include "sources/model/depth_model.h"
#include "sources/stored/stored_depth.h"

namespace bokeh {

// Settings that cannot be used, said in the user's language. The operation warns once, shows the
// reason in its `error` property, and passes its input through.
class SettingsError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What an operation keeps from one filter to the next.
struct Keepsakes {
  std::shared_ptr<SceneHold> scene = std::make_shared<SceneHold>();
  // Stored maps once decoded, each tagged by the checksum of its text.
  std::shared_ptr<Tiles<Planes>> stored_maps = std::make_shared<Tiles<Planes>>();
  std::shared_ptr<LastPlacement> placement = std::make_shared<LastPlacement>();
  // The checksum of the last stored map that the user was told does not fit.
  std::shared_ptr<std::atomic<Checksum>> replaced_map = std::make_shared<std::atomic<Checksum>>();
  // What the user was last told is probably wrong with the map on the aux pad.
  std::shared_ptr<std::atomic<depth::Doubt::Kind>> map_doubt =
      std::make_shared<std::atomic<depth::Doubt::Kind>>();
  std::shared_ptr<Estimate> estimate = std::make_shared<Estimate>();
};

struct FilterInputs {
  const PropertyValues& values;
  LensSettings lens;
  Image image;
  // What is on the aux pad, if anything is, in the image's coordinates. Host::read_map gives its
  // stored numbers, with no gamma applied, as value and alpha.
  std::optional<Image> map;
  const Keepsakes& keepsakes;
};

struct OperationKind {
  const char* type_name;  // Of the GType.
  const char* name;
  const char* title;  // These three are marked with N_().
  const char* menu_label = nullptr;
  const char* description;
  const char* map_label = nullptr;  // Set where the operation has an aux pad, marked with N_().
  // Such an operation has no lens, and writes one number for each pixel.
  bool gives_depth = false;
  void (*declare)(PropertyList& list) = nullptr;
  // Not called for radius 0 or an empty image. May throw SettingsError.
  std::unique_ptr<Filter> (*make_filter)(const FilterInputs& inputs) = nullptr;
};

// `kind` must outlive the module.
void register_operation(GTypeModule* module, const OperationKind& kind);

}  // namespace bokeh
