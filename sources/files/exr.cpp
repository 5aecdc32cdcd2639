#include "sources/files/exr.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfVersion.h>

#include <Iex.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>
#include <vector>

#include "glue/i18n.h"
#include "sources/files/exr_channels.h"
#include "sources/files/profiles.h"

namespace bokeh {
namespace {

class MemoryStream : public Imf::IStream {
 public:
  explicit MemoryStream(Bytes file) : Imf::IStream(""), file_(file) {}

  bool read(char* to, int count) override {
    if (at_ > file_.size() || std::cmp_greater(count, file_.size() - at_) || count < 0) {
      throw Iex::InputExc("The file ends early.");
    }
    at_ += file_.copy(to, count, at_);
    return at_ < file_.size();
  }
  std::uint64_t tellg() override { return at_; }
  void seekg(std::uint64_t at) override { at_ = at; }

 private:
  Bytes file_;
  std::uint64_t at_ = 0;
};

Size size_of(const Imath::Box2i& window, std::size_t most_pixels) {
  return checked_size(std::int64_t{window.max.x} - window.min.x + 1,
                      std::int64_t{window.max.y} - window.min.y + 1, most_pixels);
}

// Takes a text that ends in a zero byte.
Bytes take_name(Bytes& rest) {
  const Bytes name = rest.substr(0, rest.find('\0'));
  rest = part_of(rest, name.size() + 1, rest.size() - name.size() - 1);
  return name;
}

void check_attribute(Bytes name, Bytes value, std::size_t most_pixels) {
  if (name == "dataWindow" || name == "displayWindow") {
    const auto at = [&](std::size_t i) {
      return static_cast<int>(number_at(value, 4 * i, 4, false));
    };
    size_of({{at(0), at(1)}, {at(2), at(3)}}, most_pixels);
  }
  // The compressions are numbered, and a newer OpenEXR has more.
  if (name == "compression" && number_at(value, 0, 1) >= Imf::NUM_COMPRESSION_METHODS) {
    throw FileError(
        _("it is an EXR with a compression that this OpenEXR lacks. Save it with ZIP or PIZ"));
  }
}

// A file in CIE XYZ names the axes as its primaries. babl has no space for those, and would shift
// the colours to its own white.
void xyz_to_srgb(const Bitmap& bitmap) {
  const Imath::M44f matrix = Imf::XYZtoRGB(Imf::Chromaticities(), 1);
  const Babl* const floats = babl_format(bitmap.channels() == 4 ? "RaGaBaA float" : "RGB float");
  std::vector<float> row(std::size_t{1} * bitmap.size.width * bitmap.channels());
  for (int y = 0; y < bitmap.size.height; ++y) {
    babl_process(babl_fish(bitmap.format, floats), bitmap.row(y), row.data(), bitmap.size.width);
    for (std::size_t i = 0; i < row.size(); i += bitmap.channels()) {
      const Imath::V3f rgb = Imath::V3f(row[i], row[i + 1], row[i + 2]) * matrix;
      std::ranges::copy(std::array{rgb.x, rgb.y, rgb.z}, &row[i]);
    }
    babl_process(babl_fish(floats, bitmap.format), row.data(), bitmap.row(y), bitmap.size.width);
  }
}

class ExrFile {
 public:
  ExrFile(Bytes file, std::size_t most_pixels)
      : file_(file), most_pixels_(most_pixels), stream_(file), parts_(stream_) {}

  ExrChannels channels() const {
    ExrChannels channels;
    for (int part = 0; part < parts_.parts(); ++part) {
      const Imf::Header& header = parts_.header(part);
      for (auto it = header.channels().begin(); it != header.channels().end(); ++it) {
        // A part's name stands for the layer where its channels name none.
        const std::string name = it.name();
        const bool is_bare =
            parts_.parts() > 1 && header.hasName() && name.find('.') == std::string::npos;
        channels.push_back({is_bare ? header.name() + '.' + name : name, name, part});
      }
    }
    if (channels.empty()) {
      throw_damaged();
    }
    return channels;
  }

  // Over the data window. Halves stay halves if they may.
  Bitmap read(const ExrPicture& picture, bool may_be_half) {
    const int part = picture.colours[0].part;
    Bitmap bitmap = picture.has_chroma && part == 0 && may_be_half
                        ? read_luminance_and_chroma(picture)
                        : read_channels(picture, may_be_half);
    if (const Imf::Header& header = parts_.header(part);
        Imf::hasChromaticities(header) && bitmap.channels() >= 3) {
      set_chromaticities(bitmap, Imf::chromaticities(header));
    }
    return bitmap;
  }

  // `outside` is for the pixels that the data window leaves out. Only floats may have other than 0.
  Bitmap on_display_window(Bitmap data, int part, float outside = 0) const {
    const Imath::Box2i& from = parts_.header(part).dataWindow();
    const Imath::Box2i& to = parts_.header(part).displayWindow();
    if (from == to) {
      return data;
    }
    Bitmap shown(size_of(to, most_pixels_), babl_format_get_encoding(data.format), most_pixels_);
    shown.take_colours_of(data);
    if (outside != 0) {
      std::ranges::fill(shown.samples<float>(), outside);
    }
    const int left = std::max(from.min.x, to.min.x);
    const int right = std::min(from.max.x, to.max.x);
    const std::size_t bytes = data.pixel_bytes();
    for (int y = std::max(from.min.y, to.min.y);
         left <= right && y <= std::min(from.max.y, to.max.y); ++y) {
      std::memcpy(shown.row(y - to.min.y) + (left - to.min.x) * bytes,
                  data.row(y - from.min.y) + (left - from.min.x) * bytes,
                  (right - left + 1) * bytes);
    }
    return shown;
  }

 private:
  Bitmap read_channels(const ExrPicture& picture, bool may_be_half) {
    ExrChannels channels = picture.colours;
    if (picture.alpha) {
      channels.push_back(*picture.alpha);
    }
    const Imf::Header& header = parts_.header(channels[0].part);
    const bool is_half = may_be_half && std::ranges::all_of(channels, [&](const ExrChannel& c) {
                           return c.name.empty() || header.channels()[c.name].type == Imf::HALF;
                         });
    constexpr std::array models{"Y", "YaA", "RGB", "RaGaBaA"};
    Bitmap bitmap(size_of(header.dataWindow(), most_pixels_),
                  std::string(models.at(channels.size() - 1)) + (is_half ? " half" : " float"),
                  most_pixels_);
    Imf::FrameBuffer frame;
    for (std::size_t i = 0; i < channels.size(); ++i) {
      if (!channels[i].name.empty()) {
        frame.insert(
            channels[i].name,
            Imf::Slice::Make(is_half ? Imf::HALF : Imf::FLOAT,
                             bitmap.row(0) + i * bitmap.pixel_bytes() / channels.size(),
                             header.dataWindow(), bitmap.pixel_bytes(), bitmap.row_bytes()));
      }
    }
    Imf::InputPart part(parts_, channels[0].part);
    part.setFrameBuffer(frame);
    part.readPixels(header.dataWindow().min.y, header.dataWindow().max.y);
    return bitmap;
  }

  // Only OpenEXR's simpler interface turns these into RGB.
  Bitmap read_luminance_and_chroma(const ExrPicture& picture) const {
    const std::string& name = picture.colours[0].name;
    MemoryStream stream(file_);
    Imf::RgbaInputFile input(stream, name.substr(0, std::max<std::size_t>(name.size(), 2) - 2));
    const Imath::Box2i window = input.dataWindow();
    Bitmap rgba(size_of(window, most_pixels_), "RaGaBaA half", most_pixels_);
    input.setFrameBuffer(Imf::ComputeBasePointer(rgba.samples<Imf::Rgba>().data(), window), 1,
                         rgba.size.width);
    input.readPixels(window.min.y, window.max.y);
    if (picture.alpha) {
      return rgba;
    }
    Bitmap rgb(rgba.size, "RGB half", most_pixels_);
    auto* sample = rgb.samples<half>().data();
    for (const Imf::Rgba& pixel : rgba.samples<Imf::Rgba>()) {
      sample = std::ranges::copy(std::array{pixel.r, pixel.g, pixel.b}, sample).out;
    }
    return rgb;
  }

  static void set_chromaticities(Bitmap& bitmap, const Imf::Chromaticities& named) {
    if (named == Imf::Chromaticities()) {
      return;
    }
    if (named.red == Imath::V2f(1, 0) && named.green == Imath::V2f(0, 1)) {
      xyz_to_srgb(bitmap);
      return;
    }
    const auto point = [](const Imath::V2f& xy) { return Chromaticity{xy.x, xy.y}; };
    set_primaries(bitmap,
                  {point(named.white), point(named.red), point(named.green), point(named.blue)});
  }

  Bytes file_;
  std::size_t most_pixels_;
  MemoryStream stream_;
  Imf::MultiPartInputFile parts_;
};

// use(file), with OpenEXR's exceptions turned into ours.
template <class Use>
auto with_file(Bytes bytes, std::size_t most_pixels, const Use& use) {
  try {
    check_exr_headers(bytes, most_pixels);
    ExrFile file(bytes, most_pixels);
    return use(file);
  } catch (const Iex::BaseExc&) {
    throw_damaged();
  } catch (const std::logic_error&) {
    throw_damaged();
  }
}

// The first channel alone, if the others are the same and any alpha is opaque or the same too.
Bitmap without_copies(Bitmap map) {
  const std::span samples = map.samples<float>();
  const std::size_t channels = map.channels();
  const std::size_t colours = channels < 3 ? 1 : 3;
  if (channels == 1) {
    return map;
  }
  Bitmap grey(map.size, "Y float", most_photo_pixels);
  float* out = grey.samples<float>().data();
  for (std::size_t i = 0; i < samples.size(); i += channels) {
    for (std::size_t channel = 1; channel < channels; ++channel) {
      const float sample = samples[i + channel];
      if (std::islessgreater(sample, samples[i]) && (channel < colours || sample != 1)) {
        return map;
      }
    }
    *out++ = samples[i];
  }
  return grey;
}

bool is_mostly_above_one(const Bitmap& map) {
  const std::span samples = map.samples<float>();
  // Some renderers leave 0 where they hit nothing.
  return std::ranges::count_if(samples, [](float z) { return z > 1; }) >
         std::ranges::count_if(samples, [](float z) { return z <= 1 && z != 0; });
}

float farthest_of(const Bitmap& distances) {
  float farthest = 0;
  for (const float z : distances.samples<float>()) {
    farthest = std::abs(z) > std::abs(farthest) ? z : farthest;
  }
  return farthest;
}

}  // namespace

// An attribute is its name, its type, a length and its value. An empty name ends a header, and an
// empty header ends those of a file of several parts.
void check_exr_headers(Bytes file, std::size_t most_pixels) {
  const bool has_parts = Imf::isMultiPart(static_cast<int>(number_at(file, 4, 4, false)));
  Bytes rest = file.substr(8);
  for (bool has_more = true; has_more;) {
    const Bytes name = take_name(rest);
    if (name.empty()) {
      has_more = has_parts && !rest.starts_with('\0');
      continue;
    }
    take_name(rest);
    const Bytes value = part_of(rest, 4, number_at(rest, 0, 4, false));
    check_attribute(name, value, most_pixels);
    rest.remove_prefix(4 + value.size());
  }
}

Bitmap decode_exr(Bytes file, std::size_t most_pixels, const std::string& layer) {
  return with_file(file, most_pixels, [&](ExrFile& exr) {
    const ExrPicture picture = find_picture(channels_named(exr.channels(), layer));
    return exr.on_display_window(exr.read(picture, true), picture.colours[0].part);
  });
}

ExrMap decode_exr_map(Bytes file, std::size_t most_pixels, const std::string& layer) {
  return with_file(file, most_pixels, [&](ExrFile& exr) {
    const ExrChannels named = channels_named(exr.channels(), layer);
    const std::optional<ExrChannel> z = find_distances(named);
    const ExrPicture picture = z ? ExrPicture{{*z}, {}} : find_picture(named);
    Bitmap numbers = without_copies(exr.read(picture, false));
    const bool is_distances = z || (numbers.channels() == 1 && is_mostly_above_one(numbers));
    const float outside = is_distances ? farthest_of(numbers) : 0;
    return ExrMap{exr.on_display_window(std::move(numbers), picture.colours[0].part, outside),
                  is_distances};
  });
}

bool has_picture_and_distances(Bytes file) {
  return with_file(file, most_photo_pixels, [](const ExrFile& exr) {
    const ExrChannels channels = exr.channels();
    const std::optional<ExrChannel> z = find_distances(channels);
    const ExrChannels colours = find_picture(channels).colours;
    return z && std::ranges::count(colours, z->path, &ExrChannel::path) == 0;
  });
}

}  // namespace bokeh
