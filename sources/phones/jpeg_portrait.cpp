#include "sources/phones/jpeg_portrait.h"

#include <glib.h>

#include <cmath>
#include <set>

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

Xmp xmp_of(const JpegSegments& segments) {
  Xmp xmp;
  if (!segments.xmp.empty()) {
    xmp.read(segments.xmp);
  }
  const std::string more =
      extended_xmp(segments, xmp.value("http://ns.adobe.com/xmp/note HasExtendedXMP"));
  if (!more.empty()) {
    xmp.read(more);
  }
  return xmp;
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
  bool has_lost_one = false;
  for (const Bytes image : further_images(segments, file)) {
    try {
      add_apples(image, portrait);
    } catch (const FileError&) {
      has_lost_one = true;
    }
  }
  if (has_lost_one && portrait.depth.empty()) {
    throw_damaged();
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
  portrait.unblurred = from_base64(xmp.value(google("image Data")));
  portrait.depth = from_base64(xmp.value(google("depthmap Data")));
  portrait.scale = scale_in(xmp, google("depthmap "), {});
  return portrait;
}

// The items follow the first image in the order of their directory, which lists that image too.
Bytes find_item(const Xmp& xmp, std::string_view address, Bytes after_image) {
  std::set<int> entries;
  for (const Xmp::Property& property : xmp.properties()) {
    if (property.name.starts_with(android("item ")) && entries.size() < most_items) {
      entries.insert(property.entry);
    }
  }
  std::size_t start = 0;
  for (const int entry : entries) {
    const auto count = [&](const char* name) {
      const double bytes = xmp.number(android(name), entry);
      return static_cast<std::size_t>(bytes > 0 ? std::min(bytes, 1e10) : 0);
    };
    // Only the first image has no length, or one that is longer than all that follows it.
    const bool is_first_image =
        entry == *entries.begin() &&
        (count("item Length") == 0 || count("item Length") > after_image.size() ||
         xmp.value(android("item DataURI"), entry) == "primary_image");
    const std::size_t length = is_first_image ? 0 : count("item Length");
    if (xmp.value(android("item DataURI"), entry) == address) {
      return part_of(after_image, start, length);
    }
    start += length + count("item Padding");
  }
  throw_damaged();
}

JpegPortrait from_android(const Xmp& xmp, Bytes after_image) {
  JpegPortrait portrait;
  for (const auto& [name, value, entry] : xmp.properties()) {
    if (name == android("depthmap DepthURI")) {
      portrait.depth = find_item(xmp, value, after_image);
      portrait.scale = scale_in(xmp, android("depthmap "), entry);
      break;
    }
  }
  for (const auto& [name, value, entry] : xmp.properties()) {
    if (name == android("image ItemSemantic") && is_word(value, "Original")) {
      portrait.unblurred = find_item(xmp, xmp.value(android("image ItemURI"), entry), after_image);
      break;
    }
  }
  return portrait;
}

}  // namespace

float DepthScale::nearness_of(float stored) const {
  if (kind == Kind::nearness) {
    return stored;
  }
  // Without a usable range, distances can only be turned round.
  if (kind == Kind::farness || !(near > 0 && far > near && std::isfinite(far))) {
    return 1 - stored;
  }
  return static_cast<float>((1 - stored) * (near / (near + stored * (far - near))));
}

JpegPortrait find_portrait(Bytes file) {
  const JpegSegments segments = find_segments(file);
  const Xmp xmp = xmp_of(segments);
  if (!xmp.value(android("depthmap DepthURI")).empty()) {
    return from_android(xmp, file.substr(segments.end));
  }
  if (!xmp.value(google("depthmap Data")).empty()) {
    return from_gdepth(xmp);
  }
  return from_apple(segments, file);
}

}  // namespace bokeh
