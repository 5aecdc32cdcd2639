#include <webp/decode.h>

#include "glue/i18n.h"
#include "sources/files/chunks.h"
#include "sources/files/decode.h"
#include "sources/files/profiles.h"

namespace bokeh {

Bitmap decode_webp(Bytes file, std::size_t most_pixels) {
  const auto* const data = reinterpret_cast<const std::uint8_t*>(file.data());
  WebPBitstreamFeatures features{};
  if (WebPGetFeatures(data, file.size(), &features) != VP8_STATUS_OK) {
    throw_damaged();
  }
  if (features.has_animation != 0) {
    throw FileError(_("it is an animation. Save one frame of it"));
  }
  const bool has_alpha = features.has_alpha != 0;
  Bitmap bitmap({features.width, features.height}, has_alpha ? "R'G'B'A u8" : "R'G'B' u8",
                most_pixels);
  const auto decode_into = has_alpha ? WebPDecodeRGBAInto : WebPDecodeRGBInto;
  if (decode_into(data, file.size(), bitmap.row(0), bitmap.samples<std::uint8_t>().size(),
                  static_cast<int>(bitmap.row_bytes())) == nullptr) {
    throw_damaged();
  }
  set_profile(bitmap, webp_chunk(file, "ICCP"));
  return bitmap;
}

}  // namespace bokeh
