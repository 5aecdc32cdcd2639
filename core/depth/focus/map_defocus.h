// The radii of a scene with a depth map.
#pragma once

#include <memory>

#include "core/depth/focus/defocus.h"
#include "core/depth/scene/scene.h"
#include "core/lens/settings.h"

namespace bokeh::depth {

// Finds what is to be sharp, for which it may read all over the image.
std::unique_ptr<Defocus> focus_on_scene(const Host& host, std::shared_ptr<const Scene> scene,
                                        const LensSettings& lens, const DepthSettings& settings);

}  // namespace bokeh::depth
