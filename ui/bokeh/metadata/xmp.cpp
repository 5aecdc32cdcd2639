#include "ui/bokeh/metadata/xmp.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "core/kernel/text.h"
#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/bokeh/metadata/exiv2.h"

namespace bokeh::command {
namespace {

using Exiv2::XmpData;
using Exiv2::Xmpdatum;

// These describe depth, gain maps, further pictures, and where in the old file they lay.
constexpr std::array outdated_namespaces{"http://ns.google.com/photos/dd/",
                                         "http://ns.google.com/photos/1.0/container/",
                                         "http://ns.google.com/photos/1.0/depthmap/",
                                         "http://ns.google.com/photos/1.0/image/",
                                         "http://ns.google.com/photos/1.0/focus/",
                                         "http://ns.adobe.com/hdr-gain-map/",
                                         "http://ns.adobe.com/xmp/note/",
                                         "http://ns.apple.com/HDRGainMap/",
                                         "http://ns.apple.com/depthData/",
                                         "http://ns.apple.com/pixeldatainfo/",
                                         "http://ns.apple.com/portraitEffectsMatte/"};
// The starts of the names of thumbnails, and of the film that a phone appends.
constexpr std::array outdated_properties{"Thumbnails", "MotionPhoto", "MicroVideo"};

// Where XMP has what PNG's keywords say.
constexpr std::array<std::pair<const char*, const char*>, 7> text_properties{
    {{"Title", "Xmp.dc.title"},
     {"Author", "Xmp.dc.creator"},
     {"Description", "Xmp.dc.description"},
     {"Copyright", "Xmp.dc.rights"},
     {"Software", "Xmp.xmp.CreatorTool"},
     {"Source", "Xmp.dc.source"},
     {comment_key, "Xmp.exif.UserComment"}}};

// Nothing if the packet breaks a rule of XMP's.
std::optional<XmpData> decoded(const std::string& packet) {
  XmpData tags;
  const bool is_good = Exiv2::XmpParser::decode(tags, packet) == 0;
  return is_good ? std::optional(tags) : std::nullopt;
}

std::string encoded(const XmpData& tags, bool is_wrapped = true) {
  std::string packet;
  const int style =
      Exiv2::XmpParser::useCompactFormat |
      (is_wrapped ? Exiv2::XmpParser::readOnlyPacket : Exiv2::XmpParser::omitPacketWrapper);
  if (Exiv2::XmpParser::encode(packet, tags, style) != 0) {
    throw_damaged();
  }
  return packet;
}

// Null if there is none.
Xmpdatum* find(XmpData& tags, const std::string& key) {
  const auto found = std::ranges::find(tags, key, &Xmpdatum::key);
  return found != tags.end() ? &*found : nullptr;
}

// The key of the whole structure or list that a tag is a part of.
std::string property_of(const Xmpdatum& tag) {
  const std::string key = tag.key();
  return key.substr(0, key.find_first_of("[/"));
}

void add_missing(const XmpData& more, XmpData& tags) {
  XmpData own = tags;
  for (const Xmpdatum& tag : more) {
    if (find(own, property_of(tag)) == nullptr) {
      tags.add(tag);
    }
  }
}

bool is_outdated(const Xmpdatum& tag) {
  const std::string space = Exiv2::XmpProperties::ns(tag.groupName());
  const std::string name = tag.tagName();
  return std::ranges::any_of(outdated_namespaces,
                             [&](const char* start) { return space.starts_with(start); }) ||
         std::ranges::any_of(outdated_properties,
                             [&](const char* start) { return name.starts_with(start); });
}

// Whether the tag is there, and had another value.
bool correct(XmpData& tags, const std::string& key, const std::string& value) {
  Xmpdatum* const tag = find(tags, key);
  const bool differs = tag != nullptr && tag->toString() != value;
  if (differs) {
    tag->setValue(value);
  }
  return differs;
}

void swap_values(XmpData& tags, const std::string& first_key, const std::string& second_key) {
  Xmpdatum* const first = find(tags, first_key);
  Xmpdatum* const second = find(tags, second_key);
  if (first != nullptr && second != nullptr) {
    const std::string value = first->toString();
    first->setValue(second->toString());
    second->setValue(value);
  }
}

// The Metadata Working Group's regions, such as named faces, are places of the stored picture.
bool turn_regions(XmpData& tags, Turn turn) {
  const std::string regions = "Xmp.mwg-rs.Regions/mwg-rs:";
  bool has_any = false;
  for (const Xmpdatum& tag : tags) {
    const std::string key = tag.key();
    if (!key.starts_with(regions) || !key.ends_with("/stArea:x")) {
      continue;
    }
    const std::string area = key.substr(0, key.size() - 1);
    const Xmpdatum* const y = find(tags, area + 'y');
    const Place middle =
        affine_of(turn)({parse_number(tag.toString()).value_or(0),
                         parse_number(y != nullptr ? y->toString() : "").value_or(0)});
    correct(tags, area + 'x', format_message("%.6g", middle.x));
    correct(tags, area + 'y', format_message("%.6g", middle.y));
    if (turn.transposes) {
      swap_values(tags, area + 'w', area + 'h');
    }
    has_any = true;
  }
  if (turn.transposes) {
    swap_values(tags, regions + "AppliedToDimensions/stDim:w",
                regions + "AppliedToDimensions/stDim:h");
  }
  return has_any;
}

// Cameras and old programs write packets that exiv2 turns down, and that other readers take. Such a
// one can stay, unless it describes what is gone.
std::string updated_as_text(const std::string& xmp) {
  const auto is_named = [&](const char* name) { return xmp.find(name) != std::string::npos; };
  if (std::ranges::any_of(outdated_namespaces, is_named) ||
      std::ranges::any_of(outdated_properties, is_named)) {
    throw_damaged();
  }
  std::string upright = xmp;
  constexpr std::string_view name = ":Orientation";
  for (std::size_t at = 0; (at = upright.find(name, at)) != std::string::npos; ++at) {
    const std::size_t value = upright.find_first_not_of(">=\"' ", at + name.size());
    if (value != std::string::npos && g_ascii_isdigit(upright[value])) {
      upright[value] = '1';
    }
  }
  return upright;
}

std::string largest_property(const XmpData& tags) {
  std::map<std::string, std::size_t> sizes;
  for (const Xmpdatum& tag : tags) {
    sizes[property_of(tag)] += tag.key().size() + tag.toString().size();
  }
  return std::ranges::max_element(sizes, {}, [](const auto& pair) { return pair.second; })->first;
}

}  // namespace

std::string updated_xmp(const std::string& xmp, const std::string& more_xmp, Size size, Turn turn) {
  const Exiv2Lock lock;
  std::optional<XmpData> own = decoded(xmp);
  if (!own) {
    return updated_as_text(xmp);
  }
  XmpData& tags = *own;
  bool has_changed = erase_tags(tags, is_outdated);
  // Most extended packets hold only a phone's depth, so one that is damaged costs no other tag.
  if (std::optional<XmpData> more = decoded(more_xmp); more && !more->empty()) {
    erase_tags(*more, is_outdated);
    add_missing(*more, tags);
    has_changed = true;
  }
  for (const auto& [key, number] : {std::pair{"Xmp.tiff.Orientation", 1},
                                    {"Xmp.tiff.ImageWidth", size.width},
                                    {"Xmp.tiff.ImageLength", size.height},
                                    {"Xmp.exif.PixelXDimension", size.width},
                                    {"Xmp.exif.PixelYDimension", size.height}}) {
    has_changed = correct(tags, key, std::to_string(number)) || has_changed;
  }
  has_changed = (turn != Turn() && turn_regions(tags, turn)) || has_changed;
  return has_changed ? encoded(tags) : xmp;
}

std::string xmp_with(const std::string& xmp, std::span<const Text> texts, Bytes iptc) {
  const Exiv2Lock lock;
  XmpData more;
  if (Exiv2::IptcData records;
      Exiv2::IptcParser::decode(records, bytes_of(iptc), iptc.size()) == 0) {
    // Records that are neither marked as UTF-8 nor valid as that are most often Latin-1.
    Exiv2::copyIptcToXmp(records, more,
                         records.detectCharset() != nullptr ? nullptr : "ISO-8859-1");
  }
  for (const Text& text : texts) {
    const auto* const known =
        std::ranges::find(text_properties, text.key, [](const auto& pair) { return pair.first; });
    if (known != text_properties.end() && find(more, known->second) == nullptr) {
      more[known->second] = take_string(g_utf8_make_valid(text.value.c_str(), -1));
    }
  }
  std::optional<XmpData> tags = more.empty() ? std::nullopt : decoded(xmp);
  if (!tags) {
    return xmp;
  }
  add_missing(more, *tags);
  return encoded(*tags);
}

// Part 3 of the XMP specification describes this.
SplitXmp split_xmp(const std::string& xmp, std::size_t most_bytes) {
  if (xmp.size() <= most_bytes) {
    return {xmp};
  }
  constexpr std::size_t link_bytes = 256;
  const Exiv2Lock lock;
  std::optional<XmpData> all = decoded(xmp);
  if (!all) {
    throw FileError(_("its metadata does not fit the format"));
  }
  XmpData& standard = *all;
  XmpData extended;
  while (encoded(standard).size() + link_bytes > most_bytes) {
    const std::string property = largest_property(standard);
    erase_tags(standard, [&](const Xmpdatum& tag) {
      return property_of(tag) == property && extended.add(tag) == 0;
    });
  }
  SplitXmp parts{"", encoded(extended, false)};
  if (!extended.empty()) {
    const std::string sum =
        take_string(g_compute_checksum_for_string(G_CHECKSUM_MD5, parts.extended.c_str(), -1));
    parts.identifier = take_string(g_ascii_strup(sum.c_str(), -1));
    Exiv2::XmpProperties::registerNs("http://ns.adobe.com/xmp/note/", "xmpNote");
    standard["Xmp.xmpNote.HasExtendedXMP"] = parts.identifier;
  }
  parts.standard = encoded(standard);
  return parts;
}

}  // namespace bokeh::command
