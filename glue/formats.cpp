#include "glue/formats.h"

namespace bokeh {
namespace {

// Inks have no linear light of their own, so CMYK is blurred in sRGB's primaries.
const Babl* space_of(const Babl* source) {
  if (source == nullptr || has_flag(source, BABL_MODEL_FLAG_CMYK)) {
    return nullptr;
  }
  const Babl* const space = babl_format_get_space(source);
  return babl_space_is_cmyk(space) != 0 ? nullptr : space;
}

}  // namespace

bool has_flag(const Babl* format, BablModelFlag flag) {
  return format != nullptr && (babl_get_model_flags(format) & flag) != 0;
}

const Babl* working_format(const Babl* source) {
  return babl_format_with_space(has_flag(source, BABL_MODEL_FLAG_GRAY) ? "YA float" : "RGBA float",
                                space_of(source));
}

const Babl* output_format(const Babl* source, bool fades_out) {
  if (source == nullptr || fades_out || babl_format_has_alpha(source) != 0) {
    return working_format(source);
  }
  return babl_format_with_space(has_flag(source, BABL_MODEL_FLAG_GRAY) ? "Y float" : "RGB float",
                                space_of(source));
}

const Babl* map_format(const Babl* source) {
  const char* name = "Y'A float";
  if (has_flag(source, BABL_MODEL_FLAG_LINEAR)) {
    name = "YA float";
  } else if (has_flag(source, BABL_MODEL_FLAG_PERCEPTUAL)) {
    name = "Y~A float";
  }
  return babl_format_with_space(name, space_of(source));
}

const Babl* as_seen(const Babl* layer) {
  if (!has_flag(layer, BABL_MODEL_FLAG_LINEAR)) {
    return layer;
  }
  return babl_format_with_space(
      has_flag(layer, BABL_MODEL_FLAG_GRAY) ? "Y~A float" : "R~G~B~A float", space_of(layer));
}

const Babl* map_colours_format(const Babl* source) {
  const char* const name =
      has_flag(source, BABL_MODEL_FLAG_PERCEPTUAL) ? "R~G~B~A float" : "R'G'B'A float";
  return has_flag(source, BABL_MODEL_FLAG_GRAY) ? nullptr
                                                : babl_format_with_space(name, space_of(source));
}

}  // namespace bokeh
