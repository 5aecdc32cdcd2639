// The operations of this module.
#pragma once

#include "plugin/gegl/operation.h"

namespace bokeh {

extern const OperationKind blur_kind;
extern const OperationKind depth_of_field_kind;
extern const OperationKind estimate_depth_kind;
extern const OperationKind portrait_kind;
extern const OperationKind tilt_shift_kind;

}  // namespace bokeh
