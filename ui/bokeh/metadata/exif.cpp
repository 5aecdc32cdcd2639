#include "ui/bokeh/metadata/exif.h"

#include <algorithm>
#include <array>

#include "ui/bokeh/metadata/exiv2.h"
#include "ui/bokeh/metadata/resources.h"

namespace bokeh::command {
namespace {

using Exiv2::ExifData;
using Exiv2::Exifdatum;

// The tags of the first directory that say how a TIFF file stores its pixels, or that hold a block
// of its own: the size, samples and strips; the planes; the curve and colours; the predictor,
// palette and tiles; JPEG's tables; and XMP, IPTC, Photoshop's resources, the profile and
// Photoshop's layers.
constexpr std::array<std::pair<int, int>, 14> storage_tags{{{254, 266},
                                                            {273, 273},
                                                            {277, 281},
                                                            {284, 284},
                                                            {288, 293},
                                                            {297, 301},
                                                            {317, 347},
                                                            {512, 532},
                                                            {700, 700},
                                                            {33723, 33723},
                                                            {34377, 34377},
                                                            {34675, 34675},
                                                            {37724, 37724},
                                                            {50706, 50707}}};

struct Decoded {
  ExifData tags;
  Exiv2::ByteOrder order;

  explicit Decoded(Bytes exif)
      : order(Exiv2::ExifParser::decode(tags, bytes_of(exif), exif.size())) {}
};

std::string encoded(ExifData& tags, Exiv2::ByteOrder order) {
  Exiv2::Blob blob;
  if (!tags.empty()) {
    Exiv2::ExifParser::encode(blob, order, tags);
  }
  return {blob.begin(), blob.end()};
}

// Null if there is none.
Exifdatum* find(ExifData& tags, const char* key) {
  const auto found = tags.findKey(Exiv2::ExifKey(key));
  return found != tags.end() ? &*found : nullptr;
}

std::string bytes_in(ExifData& tags, const char* key, Exiv2::ByteOrder order) {
  const Exifdatum* const tag = find(tags, key);
  std::string bytes(tag != nullptr ? tag->size() : 0, '\0');
  if (!bytes.empty()) {
    tag->copy(reinterpret_cast<Exiv2::byte*>(bytes.data()), order);
  }
  return bytes;
}

// A TIFF file's further pages and layers are directories too.
bool is_of_another_picture(const Exifdatum& tag) {
  const std::string group = tag.groupName();
  const std::string name = tag.tagName();
  return group.starts_with("Sub") || (group.starts_with("Image") && group != "Image") ||
         group == "Thumbnail" || group.ends_with("Preview") || name.starts_with("PreviewImage") ||
         name == "PreviewOffset" || name == "PreviewLength" ||
         (name.starts_with("Thumbnail") && !name.ends_with("Area"));
}

bool describes_storage(const Exifdatum& tag) {
  return tag.groupName() == "Image" && std::ranges::any_of(storage_tags, [&](const auto& range) {
           return tag.tag() >= range.first && tag.tag() <= range.second;
         });
}

}  // namespace

std::string exif_within(Bytes exif, std::size_t most_bytes) {
  std::string kept(exif);
  if (kept.size() > most_bytes) {
    const Exiv2Lock lock;
    auto [tags, order] = Decoded(exif);
    while ((kept = encoded(tags, order)).size() > most_bytes) {
      tags.erase(
          std::ranges::max_element(tags, {}, [](const Exifdatum& tag) { return tag.size(); }));
    }
  }
  return kept;
}

std::string camera_tags_in(Bytes exif) {
  std::string text;
  try {
    const Exiv2Lock lock;
    const Decoded decoded(exif);
    for (const Exifdatum& tag : decoded.tags) {
      if (tag.groupName() == "Photo" && tag.count() == 1) {
        text += "<tag name=\"" + tag.key() + "\">" + tag.toString() + "</tag>";
      }
    }
  } catch (const std::exception&) {
    return "";
  }
  return text;
}

std::optional<Resolution> resolution_in(Bytes exif) {
  if (exif.empty()) {
    return std::nullopt;
  }
  const Exiv2Lock lock;
  Decoded decoded(exif);
  const auto number = [&](const char* key) {
    const Exifdatum* const tag = find(decoded.tags, key);
    return tag != nullptr && tag->count() > 0 ? double{tag->toFloat()} : 0;
  };
  constexpr double per_centimetre = 3;
  const double scale = number("Exif.Image.ResolutionUnit") == per_centimetre ? 2.54 : 1;
  const Resolution resolution{scale * number("Exif.Image.XResolution"),
                              scale * number("Exif.Image.YResolution")};
  return resolution.x > 0 && resolution.y > 0 ? std::optional(resolution) : std::nullopt;
}

Metadata metadata_in_tiff(Bytes file) {
  const Exiv2Lock lock;
  ExifData tags;
  Exiv2::IptcData iptc;
  Exiv2::XmpData xmp;
  const Exiv2::ByteOrder order =
      Exiv2::TiffParser::decode(tags, iptc, xmp, bytes_of(file), file.size());
  Metadata metadata{.xmp = bytes_in(tags, "Exif.Image.XMLPacket", order),
                    .resources = with_iptc(bytes_in(tags, "Exif.Image.ImageResources", order),
                                           bytes_in(tags, "Exif.Image.IPTCNAA", order))};
  erase_tags(tags, is_of_another_picture);
  erase_tags(tags, describes_storage);
  metadata.exif = encoded(tags, order);
  return metadata;
}

std::string tiff_with(Bytes file, const Metadata& metadata) {
  const Exiv2Lock lock;
  const auto image = Exiv2::ImageFactory::open(bytes_of(file), file.size());
  image->readMetadata();
  ExifData& tags = image->exifData();
  if (!metadata.exif.empty()) {
    const Decoded photos(metadata.exif);
    for (const Exifdatum& tag : photos.tags) {
      if (!describes_storage(tag)) {
        erase_tags(tags, [&](const Exifdatum& own) {
          return own.groupName() == "Image" && own.key() == tag.key();
        });
        tags.add(tag);
      }
    }
  }
  if (!metadata.resources.empty()) {
    const Bytes iptc = iptc_in(metadata.resources);
    Exiv2::IptcParser::decode(image->iptcData(), bytes_of(iptc), iptc.size());
    const Exiv2::DataValue resources(bytes_of(metadata.resources), metadata.resources.size());
    tags.add(Exiv2::ExifKey("Exif.Image.ImageResources"), &resources);
    // exiv2 writes the records into their own tag too only if there is one.
    tags["Exif.Image.IPTCNAA"] = std::uint32_t{0};
  }
  image->xmpData().setPacket(metadata.xmp);
  image->writeXmpFromPacket(true);
  image->writeMetadata();
  Exiv2::BasicIo& written = image->io();
  return {reinterpret_cast<const char*>(written.mmap()), written.size()};
}

}  // namespace bokeh::command
