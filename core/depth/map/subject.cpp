#include "core/depth/map/subject.h"
namespace bokeh::depth {
Extremes find_subject(const Thumbnails&, std::optional<Rect>) {
  return {};
}
}  // namespace bokeh::depth
