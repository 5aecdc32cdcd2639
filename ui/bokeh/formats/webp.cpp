// WebP, by libwebp.
#include <webp/decode.h>
#include <webp/encode.h>
#include <webp/mux.h>

#include <memory>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "sources/files/tiff_tags.h"
#include "ui/bokeh/formats/formats.h"
#include "ui/bokeh/metadata/resources.h"
#include "ui/bokeh/metadata/xmp.h"

namespace bokeh::command {
namespace {

using Chunks = std::unique_ptr<WebPMux, Releaser<WebPMuxDelete>>;

constexpr int lossless_format = 2;
// Of 0 to 9. The higher ones take several times as long, for files a few hundredths smaller.
constexpr int lossless_effort = 2;

WebPData data_of(Bytes bytes) {
  return {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
}

// The file must outlive them.
Chunks chunks_of(Bytes file) {
  const WebPData data = data_of(file);
  Chunks chunks(WebPMuxCreate(&data, 0));
  if (!chunks) {
    throw_damaged();
  }
  return chunks;
}

Metadata read_metadata(Bytes file) {
  const Chunks chunks = chunks_of(file);
  const auto chunk = [&](const char* name) {
    WebPData data{};
    WebPMuxGetChunk(chunks.get(), name, &data);
    return std::string(data.bytes, data.bytes + data.size);
  };
  Metadata metadata{.exif = std::string(without_exif_signature(chunk("EXIF"))),
                    .xmp = chunk("XMP ")};
  WebPBitstreamFeatures features{};
  metadata.is_lossless_webp =
      WebPGetFeatures(data_of(file).bytes, file.size(), &features) == VP8_STATUS_OK &&
      features.format == lossless_format;
  return metadata;
}

std::string encode_pixels(const Raster& raster, int quality) {
  WebPConfig settings{};
  WebPPicture picture{};
  if (WebPConfigPreset(&settings, WEBP_PRESET_PHOTO, static_cast<float>(quality)) == 0 ||
      WebPPictureInit(&picture) == 0 ||
      (quality == best_quality && WebPConfigLosslessPreset(&settings, lossless_effort) == 0)) {
    throw FileError(_("libwebp is of another version than the program was built with"));
  }
  const std::unique_ptr<WebPPicture, Releaser<WebPPictureFree>> owner(&picture);
  std::string file;
  picture.use_argb = 1;
  picture.width = raster.size().width;
  picture.height = raster.size().height;
  picture.custom_ptr = &file;
  picture.writer = [](const std::uint8_t* bytes, std::size_t length, const WebPPicture* own) {
    static_cast<std::string*>(own->custom_ptr)->append(bytes, bytes + length);
    return 1;
  };
  const auto import = raster.has_alpha() ? WebPPictureImportRGBA : WebPPictureImportRGB;
  if (import(&picture, raster.row(0), static_cast<int>(raster.row_bytes())) == 0 ||
      WebPEncode(&settings, &picture) == 0) {
    throw FileError(_("it is too large for the format"));
  }
  return file;
}

std::string encode(const Raster& raster, const Metadata& metadata, int quality) {
  const std::string pixels = encode_pixels(raster, quality);
  const std::string xmp = xmp_with(metadata.xmp, metadata.texts, iptc_in(metadata.resources));
  const Chunks chunks = chunks_of(pixels);
  for (const auto& [name, block] :
       {std::pair<const char*, Bytes>{"ICCP", raster.encoding().profile},
        {"EXIF", metadata.exif},
        {"XMP ", xmp}}) {
    if (const WebPData data = data_of(block);
        !block.empty() && WebPMuxSetChunk(chunks.get(), name, &data, 0) != WEBP_MUX_OK) {
      throw std::bad_alloc();
    }
  }
  WebPData file{};
  if (WebPMuxAssemble(chunks.get(), &file) != WEBP_MUX_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<WebPData, Releaser<WebPDataClear>> owner(&file);
  return {file.bytes, file.bytes + file.size};
}

}  // namespace

const Format webp_format{
    .name = "webp",
    .extensions = {"webp"},
    .capacity = {.has_grey = false, .is_lossy = true, .longest_side = WEBP_MAX_DIMENSION},
    .recognises = [](Bytes file) { return file.starts_with("RIFF") && file.find("WEBP") == 8; },
    .read_metadata = read_metadata,
    .encode = encode};

}  // namespace bokeh::command
