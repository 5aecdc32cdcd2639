// The babl formats in which pixels cross into the core and back.
#pragma once

#include <babl/babl.h>

namespace bokeh {

// The format may be null, and then has none.
bool has_flag(const Babl* format, BablModelFlag flag);

// Linear floats with straight alpha in the source's own space. Grey stays grey. The source may be
// null, in all of these.
const Babl* working_format(const Babl* source);

// The working format, without alpha where the source has none and the blur adds none.
const Babl* output_format(const Babl* source, bool fades_out);

// A depth map's stored numbers as one float and alpha: its own curve is kept, so none is applied.
const Babl* map_format(const Babl* source);

// A map's colours as a file would hold them, with alpha. Null for a grey map.
const Babl* map_colours_format(const Babl* source);

// The format in which a layer has the numbers that it would have in an 8-bit image. GIMP converts
// a map when it is opened in a linear-light image, so that its 128 is stored as 0.22.
const Babl* as_seen(const Babl* layer);

}  // namespace bokeh
