#include "ui/bokeh/metadata/exif.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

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

std::size_t number_in(ExifData& tags, const char* key) {
  const Exifdatum* const tag = find(tags, key);
  return tag != nullptr ? std::strtoul(tag->toString().c_str(), nullptr, 10) : 0;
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

// exiv2 would drop the thumbnail by laying all tags out anew, which breaks a maker's note whose
// offsets it does not know. So the thumbnail is blanked, and its directory is unlinked.
void remove_thumbnail_in_place(std::string& exif) {
  Decoded before(exif);
  const std::size_t start = number_in(before.tags, "Exif.Thumbnail.JPEGInterchangeFormat");
  const std::size_t length = number_in(before.tags, "Exif.Thumbnail.JPEGInterchangeFormatLength");
  if (start < exif.size() && Bytes(exif).substr(start).starts_with("\xff\xd8")) {
    exif.replace(start, length, start + length < exif.size() ? length : 0, '\0');
  }
  constexpr std::size_t entry_bytes = 12;
  const bool is_big_endian = before.order == Exiv2::bigEndian;
  const std::size_t directory = number_at(exif, 4, 4, is_big_endian);
  const std::size_t link =
      directory + 2 + entry_bytes * number_at(exif, directory, 2, is_big_endian);
  exif.replace(link, 4, 4, '\0');
}

// It is a point, and may go on with a diameter, or with a width and a height.
void turn_subject(Exifdatum& subject, Size upright, Turn turn) {
  std::istringstream text(subject.toString());
  std::vector<long> numbers{std::istream_iterator<long>(text), {}};
  if (numbers.size() < 2) {
    return;
  }
  const Size stored = turn.transposes ? Size{upright.height, upright.width} : upright;
  const Place place = affine_of(turn)({static_cast<double>(numbers[0]) / stored.width,
                                       static_cast<double>(numbers[1]) / stored.height});
  numbers[0] = std::max(std::lround(place.x * upright.width), 0L);
  numbers[1] = std::max(std::lround(place.y * upright.height), 0L);
  if (numbers.size() == 4 && turn.transposes) {
    std::swap(numbers[2], numbers[3]);
  }
  std::string turned;
  for (const long number : numbers) {
    turned.append(turned.empty() ? "" : " ").append(std::to_string(number));
  }
  subject.setValue(turned);
}

}  // namespace

std::string updated_exif(std::string exif, Size size, Turn turn) {
  const Exiv2Lock lock;
  remove_thumbnail_in_place(exif);
  auto [tags, order] = Decoded(exif);
  erase_tags(tags, is_of_another_picture);
  for (const auto& [key, number] : {std::pair{"Exif.Image.Orientation", 1},
                                    {"Exif.Image.ImageWidth", size.width},
                                    {"Exif.Image.ImageLength", size.height},
                                    {"Exif.Photo.PixelXDimension", size.width},
                                    {"Exif.Photo.PixelYDimension", size.height}}) {
    if (Exifdatum* const tag = find(tags, key)) {
      tag->setValue(std::to_string(number));
    }
  }
  for (const char* key : {"Exif.Photo.SubjectArea", "Exif.Photo.SubjectLocation"}) {
    if (Exifdatum* const subject = find(tags, key); subject != nullptr && turn != Turn()) {
      turn_subject(*subject, size, turn);
    }
  }
  // Where only values have changed, exiv2 writes them into the block, and leaves the blob empty.
  Exiv2::Blob blob;
  const bool is_in_place = Exiv2::ExifParser::encode(blob, bytes_of(exif), exif.size(), order,
                                                     tags) == Exiv2::wmNonIntrusive;
  return is_in_place ? exif : std::string(blob.begin(), blob.end());
}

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
