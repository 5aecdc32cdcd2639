#include "sources/phones/jpeg_portrait.h"

#include <glib.h>

#include <algorithm>
#include <set>

#include "sources/files/decode.h"
#include "sources/files/jpeg_segments.h"
#include "sources/phones/xmp.h"

namespace bokeh {
namespace {

std::string apple(const char* name) {
  return std::string("http://ns.apple.com/pixeldatainfo/1.0 ") + name;
}

std::string google(const char* name) {
  return std::string("http://ns.google.com/photos/1.0/") + name;
}

std::string android(const char* name) {
  return std::string("http://ns.google.com/photos/dd/1.0/") + name;
}

constexpr std::size_t most_items = 64;

bool is_word(std::string_view text, std::string_view word) {
  return text.size() == word.size() &&
         g_ascii_strncasecmp(text.data(), word.data(), word.size()) == 0;
}

// Editors leave XMP that is not quite XML in sound photos, so only a packet that tells of a
// portrait counts as damage.
void read_packet(Bytes packet, Xmp& xmp) {
  try {
    xmp.read(packet);
  } catch (const FileError&) {
    if (packet.find("/depthmap/") != Bytes::npos || packet.find("/pixeldatainfo/") != Bytes::npos) {
      throw;
    }
  }
}

Xmp xmp_of(const JpegSegments& segments) {
  Xmp xmp;
  if (!segments.xmp.empty()) {
    read_packet(segments.xmp, xmp);
  }
  const std::string more =
      extended_xmp(segments, xmp.value("http://ns.adobe.com/xmp/note HasExtendedXMP"));
  if (!more.empty()) {
    read_packet(more, xmp);
  }
  return xmp;
}

// Whether the images that follow the first break off. An app that saves a portrait again drops them
// whole, or writes whole ones of its own, and may leave their directory as it was.
bool is_cut_short(Bytes after_image) {
  // A PNG's last chunk is followed by its checksum.
  return (after_image.find("\xff\xd8\xff") != Bytes::npos || is_png(after_image)) &&
         !after_image.ends_with("\xff\xd9") && !after_image.ends_with("IEND\xae\x42\x60\x82") &&
         !after_image.ends_with("SEFT");
}

// Whether Apple's pixel format is one of these, which it writes as the number of their four
// letters.
bool has_format(const Xmp& xmp, Bytes half, Bytes single) {
  const double format = xmp.number(apple("NativeFormat"));
  return format == static_cast<double>(number_at(half, 0, 4)) ||
         format == static_cast<double>(number_at(single, 0, 4));
}

void add_apples(Bytes image, JpegPortrait& portrait) {
  const Xmp xmp = xmp_of(find_segments(image));
  // A matte's own type is "depth", so these are told by their formats and subtypes.
  const std::string kind = std::string(xmp.value(apple("AuxiliaryImageSubType"))) +
                           std::string(xmp.value(apple("AuxiliaryImageType")));
  if (kind.find("portraiteffectsmatte") != std::string::npos ||
      kind.find("hairmatte") != std::string::npos) {
    portrait.mattes.emplace_back(image);
  } else if (has_format(xmp, "hdis", "fdis")) {
    portrait.depth = image;
    portrait.scale = {};
  } else if (has_format(xmp, "hdep", "fdep")) {
    portrait.depth = image;
    portrait.scale = {DepthScale::Kind::distance, xmp.number(apple("FloatMinValue")),
                      xmp.number(apple("FloatMaxValue"))};
  }
}

JpegPortrait from_apple(const JpegSegments& segments, Bytes file) {
  JpegPortrait portrait;
  const bool is_cut = is_cut_short(file.substr(segments.end));
  for (const Bytes image : further_images(segments, file)) {
    try {
      if (!image.empty()) {
        add_apples(image, portrait);
      }
      portrait.has_lost_image |= image.empty() && is_cut;
    } catch (const FileError&) {
      portrait.has_lost_image = true;
    }
  }
  return portrait;
}

// `prefix` starts the names of a map's properties.
DepthScale scale_in(const Xmp& xmp, const std::string& prefix, std::optional<int> entry) {
  const bool is_linear = is_word(xmp.value(prefix + "Format", entry), "RangeLinear");
  return {is_linear ? DepthScale::Kind::distance : DepthScale::Kind::farness,
          xmp.number(prefix + "Near", entry), xmp.number(prefix + "Far", entry)};
}

JpegPortrait from_gdepth(const Xmp& xmp) {
  JpegPortrait portrait;
  if (const Bytes text = xmp.value(google("image Data")); !text.empty()) {
    portrait.unblurred = from_base64(text);
  }
  portrait.depth = from_base64(xmp.value(google("depthmap Data")));
  portrait.scale = scale_in(xmp, google("depthmap "), {});
  return portrait;
}

// One of the files that follow the first image. Dynamic Depth's own directory names it by an
// address. Ultra HDR's, which the Pixel 8 and later write instead, names it by its meaning.
struct Item {
  std::string_view name;
  std::size_t start = 0;
  std::size_t length = 0;
};

struct Directory {
  std::vector<Item> items;
  std::size_t length = 0;
};

// The items lie in the order of their directory, which lists the first image too. `prefix` starts
// the names of their properties, and `naming` is the one that tells them apart.
Directory directory_in(const Xmp& xmp, const std::string& prefix, const char* naming,
                       std::size_t bytes_after_image) {
  std::set<int> entries;
  for (const Xmp::Property& property : xmp.properties()) {
    if (property.name.starts_with(prefix) && entries.size() < most_items) {
      entries.insert(property.entry);
    }
  }
  Directory directory;
  for (const int entry : entries) {
    const auto count = [&](const char* name) {
      const double bytes = xmp.number(prefix + name, entry);
      return static_cast<std::size_t>(bytes > 0 ? std::min(bytes, 1e10) : 0);
    };
    const std::string_view name = xmp.value(prefix + naming, entry);
    // Only the first image has no length, or one that is longer than all that follows it.
    const bool is_first_image =
        entry == *entries.begin() &&
        (count("Length") > bytes_after_image || name == "primary_image" || name == "Primary");
    const std::size_t length = is_first_image ? 0 : count("Length");
    directory.items.push_back({name, directory.length, length});
    directory.length += length + count("Padding");
  }
  return directory;
}

// Nothing if it is not listed or was dropped, and empty if it was cut off.
std::optional<std::string> find_item(const Directory& directory, std::string_view name,
                                     Bytes after_image) {
  const auto item = std::ranges::find(directory.items, name, &Item::name);
  if (name.empty() || item == directory.items.end() || item->length == 0) {
    return {};
  }
  // Something may lie between the first image and the items, which then end with the file.
  for (const std::size_t start :
       {item->start, after_image.size() - directory.length + item->start}) {
    const Bytes part = start < after_image.size() ? after_image.substr(start, item->length) : "";
    if (is_jpeg(part) || is_png(part)) {
      return std::string(part);
    }
  }
  return is_cut_short(after_image) ? std::optional(std::string()) : std::nullopt;
}

JpegPortrait from_android(const Xmp& xmp, Bytes after_image) {
  const Directory by_address = directory_in(xmp, android("item "), "DataURI", after_image.size());
  const Directory by_meaning =
      directory_in(xmp, google("container/item "), "Semantic", after_image.size());
  const auto find = [&](std::string_view address, std::string_view meaning) {
    const bool is_listed = std::ranges::count(by_meaning.items, meaning, &Item::name) > 0;
    return is_listed ? find_item(by_meaning, meaning, after_image)
                     : find_item(by_address, address, after_image);
  };
  const auto& properties = xmp.properties();
  const auto map =
      std::ranges::find(properties, android("depthmap DepthURI"), &Xmp::Property::name);
  const auto original = std::ranges::find_if(properties, [](const Xmp::Property& property) {
    return property.name == android("image ItemSemantic") && is_word(property.value, "Original");
  });
  JpegPortrait portrait;
  portrait.depth = find(map != properties.end() ? map->value : "", "Depth");
  portrait.scale = scale_in(xmp, android("depthmap "),
                            map != properties.end() ? std::optional(map->entry) : std::nullopt);
  portrait.unblurred =
      find(original != properties.end() ? xmp.value(android("image ItemURI"), original->entry) : "",
           "Original");
  return portrait;
}

}  // namespace

JpegPortrait find_portrait(Bytes file) {
  const JpegSegments segments = find_segments(file);
  const Xmp xmp = xmp_of(segments);
  if (JpegPortrait portrait = from_android(xmp, file.substr(segments.end)); portrait.depth) {
    return portrait;
  }
  if (!xmp.value(google("depthmap Data")).empty()) {
    return from_gdepth(xmp);
  }
  JpegPortrait portrait = from_apple(segments, file);
  portrait.samsung = find_samsung_portrait(file);
  return portrait;
}

}  // namespace bokeh
