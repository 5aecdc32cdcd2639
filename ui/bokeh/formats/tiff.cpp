// TIFF, by libtiff. exiv2 then adds the metadata.
#include <tiffio.h>

#include <algorithm>
#include <cstdio>
#include <memory>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/bokeh/formats/formats.h"
#include "ui/bokeh/metadata/exif.h"
#include "ui/bokeh/metadata/xmp.h"

namespace bokeh::command {
namespace {

using namespace std::string_view_literals;

constexpr int strip_rows = 64;
constexpr int quick_deflate = 2;

// A file in memory, which is only written.
struct Draft {
  std::string bytes;
  std::size_t position = 0;
};

TIFF* open_for_writing(Draft& draft) {
  return TIFFClientOpen(
      "", "w", &draft, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; },
      [](thandle_t handle, void* source, tmsize_t length) {
        auto& [bytes, position] = *static_cast<Draft*>(handle);
        bytes.resize(std::max(bytes.size(), position));
        bytes.replace(position, length, static_cast<const char*>(source), length);
        position += length;
        return length;
      },
      [](thandle_t handle, toff_t offset, int from) -> toff_t {
        auto& [bytes, position] = *static_cast<Draft*>(handle);
        return position = offset + (from == SEEK_SET   ? 0
                                    : from == SEEK_CUR ? position
                                                       : bytes.size());
      },
      [](thandle_t) { return 0; },
      [](thandle_t handle) -> toff_t { return static_cast<Draft*>(handle)->bytes.size(); }, nullptr,
      nullptr);
}

void describe(const Raster& raster, const Metadata& metadata, TIFF* tiff) {
  const bool has_floats = raster.encoding().sample >= Sample::half;
  for (const auto& [tag, number] : std::initializer_list<std::pair<ttag_t, int>>{
           {TIFFTAG_IMAGEWIDTH, raster.size().width},
           {TIFFTAG_IMAGELENGTH, raster.size().height},
           {TIFFTAG_SAMPLESPERPIXEL, raster.channels()},
           {TIFFTAG_BITSPERSAMPLE, 8 * static_cast<int>(raster.sample_bytes())},
           {TIFFTAG_SAMPLEFORMAT, has_floats ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT},
           {TIFFTAG_PHOTOMETRIC, raster.is_grey() ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB},
           {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
           {TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT},
           {TIFFTAG_ROWSPERSTRIP, strip_rows},
           {TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE},
           {TIFFTAG_ZIPQUALITY, quick_deflate},
           {TIFFTAG_PREDICTOR, has_floats ? PREDICTOR_FLOATINGPOINT : PREDICTOR_HORIZONTAL}}) {
    TIFFSetField(tiff, tag, number);
  }
  if (raster.has_alpha()) {
    const std::uint16_t kind = EXTRASAMPLE_UNASSALPHA;
    TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &kind);
  }
  if (const std::string& profile = raster.encoding().profile; !profile.empty()) {
    TIFFSetField(tiff, TIFFTAG_ICCPROFILE, static_cast<std::uint32_t>(profile.size()),
                 profile.data());
  }
  // exiv2 leaves these tags as they are.
  const std::optional<Resolution> in_exif = resolution_in(metadata.exif);
  if (const std::optional<Resolution> resolution = in_exif ? in_exif : metadata.resolution) {
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, resolution->x);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, resolution->y);
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
  }
}

std::string encode(const Raster& raster, const Metadata& metadata, int /*quality*/) {
  Draft draft;
  std::unique_ptr<TIFF, Releaser<TIFFClose>> tiff(open_for_writing(draft));
  if (!tiff) {
    throw std::bad_alloc();
  }
  describe(raster, metadata, tiff.get());
  for (int y = 0; y < raster.size().height; y += strip_rows) {
    const std::size_t bytes = raster.row_bytes() * std::min(strip_rows, raster.size().height - y);
    if (TIFFWriteEncodedStrip(tiff.get(), y / strip_rows, raster.row(y),
                              static_cast<tmsize_t>(bytes)) < 0) {
      throw FileError(_("it is too large for the format"));
    }
  }
  tiff.reset();
  Metadata tags = metadata;
  tags.xmp = xmp_with(metadata.xmp, metadata.texts);
  return tiff_with(draft.bytes, tags);
}

}  // namespace

const Format tiff_format{
    .name = "tiff",
    .extensions = {"tif", "tiff"},
    .capacity = {.finest = Sample::single},
    .recognises = [](Bytes file) { return file.starts_with("II") || file.starts_with("MM\0"sv); },
    .read_metadata = metadata_in_tiff,
    .encode = encode};

}  // namespace bokeh::command
