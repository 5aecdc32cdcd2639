// JPEG, by libjpeg.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "glue/owned.h"
#include "sources/files/jpeg_failure.h"
#include "sources/files/jpeg_segments.h"
#include "sources/files/tiff_tags.h"
#include "ui/bokeh/formats/formats.h"
#include "ui/bokeh/metadata/exif.h"
#include "ui/bokeh/metadata/xmp.h"

namespace bokeh::command {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t segment_bytes = 65533;
constexpr int app1 = JPEG_APP0 + 1;
constexpr int app2 = JPEG_APP0 + 2;
constexpr int app13 = JPEG_APP0 + 13;
// The segments in which makers describe a photo. The others describe how the file is coded, its
// gain curve, or a signature that a change breaks.
constexpr std::array makers_markers{3, 4, 5, 6, 7, 8, 9, 12};
constexpr Bytes xmp_signature = "http://ns.adobe.com/xap/1.0/\0"sv;
constexpr Bytes more_xmp_signature = "http://ns.adobe.com/xmp/extension/\0"sv;
constexpr Bytes resources_signature = "Photoshop 3.0\0"sv;
// From this quality on, colour keeps its full resolution, as it does in GIMP's export.
constexpr int least_quality_with_full_colour = 90;
constexpr int per_inch = 1;
constexpr int per_centimetre = 2;

bool read_header(Bytes file, jpeg_decompress_struct& codec, JpegFailure& failure) {
  if (setjmp(failure.exit) != 0) {
    return false;
  }
  jpeg_create_decompress(&codec);
  jpeg_mem_src(&codec, reinterpret_cast<const JOCTET*>(file.data()), file.size());
  for (const int marker : {app13, JPEG_COM}) {
    jpeg_save_markers(&codec, marker, 0xffff);
  }
  for (const int number : makers_markers) {
    jpeg_save_markers(&codec, JPEG_APP0 + number, 0xffff);
  }
  return jpeg_read_header(&codec, TRUE) == JPEG_HEADER_OK;
}

// A preview or a depth map is a JPEG file, or fills several segments.
void drop_pictures(std::vector<JpegSegment>& segments) {
  const std::vector<JpegSegment> all = segments;
  std::erase_if(segments, [&](const JpegSegment& segment) {
    return std::ranges::count(all, segment.marker, &JpegSegment::marker) > 1 ||
           segment.body.find("\xff\xd8\xff") != std::string::npos;
  });
}

Metadata read_metadata(Bytes file) {
  JpegFailure failure;
  jpeg_decompress_struct codec{};
  codec.err = failure.install();
  const std::unique_ptr<jpeg_decompress_struct, Releaser<jpeg_destroy_decompress>> owner(&codec);
  if (!read_header(file, codec, failure)) {
    throw_damaged();
  }
  const JpegSegments segments = find_segments(file);
  Metadata metadata{.exif = std::string(segments.exif), .xmp = std::string(segments.xmp)};
  try {
    metadata.more_xmp = extended_xmp(segments, "");
  } catch (const FileError&) {
    // An editor has cut off a phone's depth, which would be left out anyway.
  }
  for (const jpeg_marker_struct* marker = codec.marker_list; marker != nullptr;
       marker = marker->next) {
    const Bytes body(reinterpret_cast<const char*>(marker->data), marker->data_length);
    if (marker->marker == JPEG_COM) {
      metadata.texts.push_back({comment_key, std::string(body)});
    } else if (body.starts_with(resources_signature)) {
      metadata.resources += body.substr(resources_signature.size());
    } else if (marker->marker != app13) {
      metadata.makers_segments.push_back({marker->marker, std::string(body)});
    }
  }
  drop_pictures(metadata.makers_segments);
  if (codec.density_unit == per_inch || codec.density_unit == per_centimetre) {
    const double scale = codec.density_unit == per_inch ? 1 : 2.54;
    metadata.resolution = {scale * codec.X_density, scale * codec.Y_density};
  }
  return metadata;
}

// header(offset) gives what each piece starts with.
template <class Header>
void add_pieces(int marker, Bytes block, const Header& header, std::vector<JpegSegment>& segments) {
  for (std::size_t offset = 0; offset < block.size();) {
    const std::string start(header(offset));
    const Bytes piece = block.substr(offset, segment_bytes - start.size());
    segments.push_back({marker, start + std::string(piece)});
    offset += piece.size();
  }
}

// In the order that readers expect.
std::vector<JpegSegment> segments_for(const Metadata& metadata, Bytes profile) {
  std::vector<JpegSegment> segments;
  const auto add = [&](int marker, Bytes signature, Bytes block) {
    add_pieces(
        marker, block, [=](std::size_t) { return signature; }, segments);
  };
  std::vector<Text> texts = metadata.texts;
  std::erase_if(texts, [](const Text& text) { return text.key == comment_key; });
  const SplitXmp xmp =
      split_xmp(xmp_with(metadata.xmp, texts), segment_bytes - xmp_signature.size());
  add(app1, exif_signature, exif_within(metadata.exif, segment_bytes - exif_signature.size()));
  add(app1, xmp_signature, xmp.standard);
  add_pieces(
      app1, xmp.extended,
      [&](std::size_t offset) {
        return std::string(more_xmp_signature) + xmp.identifier + big_endian(xmp.extended.size()) +
               big_endian(offset);
      },
      segments);
  constexpr Bytes profile_signature = "ICC_PROFILE\0"sv;
  constexpr std::size_t piece_bytes = segment_bytes - profile_signature.size() - 2;
  add_pieces(
      app2, profile,
      [&](std::size_t offset) {
        return std::string(profile_signature) + static_cast<char>(offset / piece_bytes + 1) +
               static_cast<char>((profile.size() + piece_bytes - 1) / piece_bytes);
      },
      segments);
  segments.insert(segments.end(), metadata.makers_segments.begin(), metadata.makers_segments.end());
  add(app13, resources_signature, metadata.resources);
  for (const Text& text : metadata.texts) {
    add(JPEG_COM, "", text.key == comment_key ? text.value : "");
  }
  return segments;
}

struct Written {
  unsigned char* bytes = nullptr;
  unsigned long length = 0;
};

void describe(const Raster& raster, const Metadata& metadata, int quality,
              jpeg_compress_struct& codec) {
  codec.image_width = raster.size().width;
  codec.image_height = raster.size().height;
  codec.input_components = raster.channels();
  codec.in_color_space = raster.is_grey() ? JCS_GRAYSCALE : JCS_RGB;
  jpeg_set_defaults(&codec);
  jpeg_set_quality(&codec, quality, TRUE);
  if (quality >= least_quality_with_full_colour) {
    codec.comp_info[0].h_samp_factor = codec.comp_info[0].v_samp_factor = 1;
  }
  if (metadata.resolution) {
    codec.density_unit = per_inch;
    codec.X_density = std::clamp(std::lround(metadata.resolution->x), 1L, 0xffffL);
    codec.Y_density = std::clamp(std::lround(metadata.resolution->y), 1L, 0xffffL);
  }
}

std::string encode(const Raster& raster, const Metadata& metadata, int quality) {
  const std::vector<JpegSegment> segments = segments_for(metadata, raster.encoding().profile);
  JpegFailure failure;
  jpeg_compress_struct codec{};
  codec.err = failure.install();
  const std::unique_ptr<jpeg_compress_struct, Releaser<jpeg_destroy_compress>> owner(&codec);
  Written written;
  // With a size that it takes, libjpeg can only run out of memory.
  if (setjmp(failure.exit) != 0) {
    throw std::bad_alloc();
  }
  jpeg_create_compress(&codec);
  jpeg_mem_dest(&codec, &written.bytes, &written.length);
  describe(raster, metadata, quality, codec);
  jpeg_start_compress(&codec, TRUE);
  for (const JpegSegment& segment : segments) {
    jpeg_write_marker(&codec, segment.marker, reinterpret_cast<const JOCTET*>(segment.body.data()),
                      segment.body.size());
  }
  while (codec.next_scanline < codec.image_height) {
    JSAMPROW row = raster.row(static_cast<int>(codec.next_scanline));
    jpeg_write_scanlines(&codec, &row, 1);
  }
  jpeg_finish_compress(&codec);
  const auto release = [](void* memory) { std::free(memory); };  // NOLINT(*-no-malloc): libjpeg's.
  const std::unique_ptr<unsigned char, decltype(release)> bytes(written.bytes);
  return {reinterpret_cast<const char*>(bytes.get()), written.length};
}

}  // namespace

const Format jpeg_format{
    .name = "jpeg",
    .extensions = {"jpg", "jpeg", "jpe", "jfif"},
    .capacity = {.has_alpha = false, .is_lossy = true, .longest_side = JPEG_MAX_DIMENSION},
    .recognises = is_jpeg,
    .read_metadata = read_metadata,
    .encode = encode};

}  // namespace bokeh::command
