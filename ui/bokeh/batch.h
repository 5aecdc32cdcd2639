// Does the jobs in their order. The next photo is read, and the last ones are written, during a
// blur.
#pragma once

#include <span>

#include "ui/bokeh/jobs.h"

namespace bokeh::command {

// Whether all were written. One that fails is reported, and the rest go on.
bool run_batch(const Request& request, std::span<const Job> jobs);

}  // namespace bokeh::command
