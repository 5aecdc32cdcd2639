#include "sources/files/jpeg_segments.h"

#include <map>

#include "sources/files/tiff_tags.h"

namespace bokeh {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t end_of_image = 0xd9;
constexpr std::size_t first_restart = 0xd0;
constexpr std::size_t app1 = 0xe1;
constexpr std::size_t app2 = 0xe2;

// A piece of extended XMP starts with its packet's identifier and length, and its own offset.
constexpr std::size_t identifier_bytes = 32;
constexpr std::size_t piece_header_bytes = identifier_bytes + 8;

constexpr std::size_t image_list_tag = 0xb002;
constexpr std::size_t image_entry_bytes = 16;
constexpr std::size_t most_images = 32;

void sort_segment(std::size_t marker, Bytes body, JpegSegments& segments) {
  const auto has = [&](std::size_t wanted, Bytes signature) {
    const bool matches = marker == wanted && body.starts_with(signature);
    body.remove_prefix(matches ? signature.size() : 0);
    return matches;
  };
  if (segments.exif.empty() && has(app1, exif_signature)) {
    segments.exif = body;
  } else if (segments.xmp.empty() && has(app1, "http://ns.adobe.com/xap/1.0/\0"sv)) {
    segments.xmp = body;
  } else if (has(app1, "http://ns.adobe.com/xmp/extension/\0"sv)) {
    segments.more_xmp.push_back(body);
  } else if (segments.mpf.empty() && has(app2, "MPF\0"sv)) {
    segments.mpf = body;
  }
}

}  // namespace

// The same walk passes over the compressed pixels, where 0xff is always followed by a byte that
// starts no segment.
JpegSegments find_segments(Bytes file) {
  JpegSegments segments;
  part_of(file, 0, 2);
  for (std::size_t at = 2;;) {
    at = file.find('\xff', at);
    if (at >= file.size() - 1) {
      segments.end = file.size();
      return segments;
    }
    const std::size_t marker = number_at(file, ++at, 1);
    if (marker == end_of_image) {
      segments.end = at + 1;
      return segments;
    }
    if (marker > 1 && marker != 0xff && (marker < first_restart || marker > end_of_image)) {
      const Bytes segment = part_of(file, at + 1, number_at(file, at + 1, 2));
      sort_segment(marker, part_of(segment, 2, segment.size() - 2), segments);
      at += 1 + segment.size();
    }
  }
}

std::string extended_xmp(const JpegSegments& segments, std::string_view identifier) {
  std::map<std::size_t, Bytes> pieces;
  std::size_t length = 0;
  for (const Bytes piece : segments.more_xmp) {
    identifier = identifier.empty() ? part_of(piece, 0, identifier_bytes) : identifier;
    if (part_of(piece, 0, identifier_bytes) == identifier) {
      length = number_at(piece, identifier_bytes, 4);
      const std::size_t offset = number_at(piece, identifier_bytes + 4, 4);
      pieces[offset] = piece.substr(piece_header_bytes);
    }
  }
  std::string packet;
  for (const auto& [offset, piece] : pieces) {
    if (offset != packet.size()) {
      throw_damaged();
    }
    packet += piece;
  }
  if (packet.size() < length) {
    throw_damaged();
  }
  return packet;
}

std::vector<Bytes> further_images(const JpegSegments& segments, Bytes file) {
  std::vector<Bytes> images;
  if (segments.mpf.empty()) {
    return images;
  }
  const TiffTags tags(segments.mpf);
  const Bytes list = tags.find(image_list_tag).value_or("");
  const Bytes rest = file.substr(segments.mpf.data() - file.data());
  for (std::size_t i = 1; i < std::min(list.size() / image_entry_bytes, most_images); ++i) {
    const std::size_t length = tags.number(list, i * image_entry_bytes + 4, 4);
    const std::size_t start = tags.number(list, i * image_entry_bytes + 8, 4);
    const bool is_there = start < rest.size() && is_jpeg(rest.substr(start));
    images.push_back(is_there ? rest.substr(start, length) : Bytes());
  }
  return images;
}

}  // namespace bokeh
