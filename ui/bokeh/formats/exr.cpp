// EXR, by OpenEXR.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>

#include <algorithm>
#include <array>

#include "ui/bokeh/formats/formats.h"

namespace bokeh::command {
namespace {

// A magic number and a version come before the header.
constexpr std::size_t preamble_bytes = 8;
constexpr std::size_t most_header_bytes = 1 << 24;

// These say how the old file stored its pixels, or hold a small picture of them.
constexpr std::array<std::string_view, 14> storage_attributes{
    "channels", "dataWindow", "displayWindow", "lineOrder",     "tiles",
    "type",     "name",       "version",       "chunkCount",    "preview",
    "view",     "multiView",  "idManifest",    "chromaticities"};

Imf::Header header_in(const std::string& file) {
  Imf::StdISStream stream;
  stream.str(file);
  stream.seekg(preamble_bytes);
  int version = static_cast<int>(number_at(file, 4, 4, false));
  Imf::Header header;
  header.readFrom(stream, version);
  return header;
}

Metadata read_metadata(Bytes file) {
  Imf::StdOSStream stream;
  stream.write(file.data(), static_cast<int>(part_of(file, 0, preamble_bytes).size()));
  header_in(std::string(file.substr(0, most_header_bytes))).writeTo(stream);
  return {.exr_header = stream.str()};
}

void take_attributes(const Imf::Header& old, Imf::Header& header) {
  for (auto attribute = old.begin(); attribute != old.end(); ++attribute) {
    // Cryptomatte's describe layers that are not written.
    const std::string_view name = attribute.name();
    if (std::ranges::count(storage_attributes, name) == 0 && !name.starts_with("cryptomatte/")) {
      header.insert(attribute.name(), attribute.attribute());
    }
  }
  if (old.displayWindow().size() == header.displayWindow().size()) {
    header.displayWindow() = header.dataWindow() = old.displayWindow();
  }
}

void describe_colours(const Babl* space, Imf::Header& header) {
  std::array<double, 8> at{};
  babl_space_get(space, &at[6], &at[7], at.data(), &at[1], &at[2], &at[3], &at[4], &at[5], nullptr,
                 nullptr, nullptr);
  const auto point = [&](std::size_t i) {
    return Imath::V2f(static_cast<float>(at.at(2 * i)), static_cast<float>(at.at(2 * i + 1)));
  };
  Imf::addChromaticities(header, {point(0), point(1), point(2), point(3)});
}

std::string encode(const Raster& raster, const Metadata& metadata, int /*quality*/) {
  Imf::Header header(raster.size().width, raster.size().height);
  const Babl* const space = babl_format_get_space(raster.encoding().floats);
  if (!metadata.exr_header.empty()) {
    const Imf::Header old = header_in(metadata.exr_header);
    take_attributes(old, header);
    if (Imf::hasChromaticities(old)) {
      Imf::addChromaticities(header, Imf::chromaticities(old));
    }
  } else if (space != babl_space("sRGB") && !raster.is_grey()) {
    describe_colours(space, header);
  }
  const Imf::PixelType type = raster.encoding().sample == Sample::half ? Imf::HALF : Imf::FLOAT;
  Imf::FrameBuffer pixels;
  for (int c = 0; c < raster.channels(); ++c) {
    const std::string name(1, (raster.is_grey() ? "YA" : "RGBA")[c]);
    header.channels().insert(name, Imf::Channel(type));
    pixels.insert(
        name, Imf::Slice::Make(type, raster.row(0) + c * raster.sample_bytes(), header.dataWindow(),
                               raster.channels() * raster.sample_bytes(), raster.row_bytes()));
  }
  Imf::StdOSStream stream;
  {
    Imf::OutputFile file(stream, header);
    file.setFrameBuffer(pixels);
    file.writePixels(raster.size().height);
  }
  return stream.str();
}

}  // namespace

const Format exr_format{
    .name = "exr",
    .extensions = {"exr"},
    .capacity = {.coarsest = Sample::half, .finest = Sample::single, .is_scene_linear = true},
    .recognises = [](Bytes file) { return file.starts_with("v/1\1"); },
    .read_metadata = read_metadata,
    .encode = encode};

}  // namespace bokeh::command
