// Turns a photo that has been read into the pixels of its result.
#pragma once

#include <functional>
#include <memory>

#include "ui/bokeh/depth_source.h"

namespace bokeh::command {

// Gets the share that is done, from 0 to 1.
using Progress = std::function<void(double)>;

// It adds to the photo's warnings. If the photo cannot be blurred, what it throws says why, as a
// sentence.
std::unique_ptr<Raster> render(const Request& request, const Format& format, Photo& photo,
                               DepthSource& depth, const Progress& progress);

}  // namespace bokeh::command
