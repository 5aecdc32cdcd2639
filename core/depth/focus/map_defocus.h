// The radii of a scene with a depth map.
#pragma once

#include <memory>

#include "core/depth/focus/defocus.h"
#include "core/depth/focus/focusing.h"
#include "core/depth/scene/scene.h"
#include "core/lens/settings.h"

namespace bokeh::depth {

std::unique_ptr<Defocus> focus_on_scene(std::shared_ptr<const Scene> scene,
                                        const Focusing& focusing, const LensSettings& lens);

}  // namespace bokeh::depth
