// A box is its length, a type of four letters and its content, which may be more boxes. ISO
// 14496-12 describes those that are used here.
#include "sources/phones/heif_boxes.h"

#include <algorithm>
#include <array>
#include <set>
#include <vector>

namespace bokeh {
namespace {

constexpr std::size_t header_bytes = 8;
constexpr std::size_t version_bytes = 4;  // With the flags.

struct Box {
  Bytes type;
  Bytes whole;
  Bytes content;
};

// Takes the first box off the bytes. The last may be cut short.
Box take_box(Bytes& rest) {
  std::size_t length = number_at(rest, 0, 4);
  std::size_t header = header_bytes;
  if (length == 1) {
    length = number_at(rest, header_bytes, 4) << 32U | number_at(rest, header_bytes + 4, 4);
    header += 8;
  }
  const Bytes whole = rest.substr(0, length == 0 ? rest.size() : length);
  rest.remove_prefix(whole.size());
  return {part_of(whole, 4, 4), whole, part_of(whole, header, whole.size() - header)};
}

// Empty if there is none.
Box find_box(Bytes boxes, Bytes type) {
  while (!boxes.empty()) {
    if (const Box box = take_box(boxes); box.type == type) {
      return box;
    }
  }
  return {};
}

Bytes after(Bytes bytes, std::size_t count) {
  return part_of(bytes, count, bytes.size() - count);
}

Bytes meta_of(Bytes file) {
  return after(find_box(file, "meta").content, version_bytes);
}

std::set<std::size_t> tone_maps_in(Bytes meta) {
  const Bytes list = find_box(meta, "iinf").content;
  const std::size_t count_bytes = number_at(list, 0, 1) == 0 ? 2 : 4;
  std::set<std::size_t> ids;
  for (Bytes entries = after(list, version_bytes + count_bytes); !entries.empty();) {
    // After its version, an entry has its item's number, two bytes for protection, and its type.
    const Bytes entry = take_box(entries).content;
    const std::size_t id_bytes = number_at(entry, 0, 1) >= 3 ? 4 : 2;
    if (after(entry, version_bytes + id_bytes + 2).starts_with("tmap")) {
      ids.insert(number_at(entry, version_bytes, id_bytes));
    }
  }
  return ids;
}

std::string box_of(Bytes type, const std::string& content) {
  return big_endian(header_bytes + content.size(), 4) + std::string(type) + content;
}

// Each reference is a box with one item's number, a count, and the numbers of those it refers to.
std::string references_without(const std::set<std::size_t>& hidden, Bytes content) {
  const std::size_t id_bytes = number_at(content, 0, 1) == 0 ? 2 : 4;
  std::string kept(part_of(content, 0, version_bytes));
  for (Bytes rest = after(content, version_bytes); !rest.empty();) {
    const Box reference = take_box(rest);
    const std::size_t from = number_at(reference.content, 0, id_bytes);
    std::string targets;
    for (std::size_t i = 0; i < number_at(reference.content, id_bytes, 2); ++i) {
      const std::size_t to = number_at(reference.content, id_bytes + 2 + i * id_bytes, id_bytes);
      targets += hidden.contains(to) ? "" : big_endian(to, id_bytes);
    }
    if (!hidden.contains(from) && !targets.empty()) {
      kept += box_of(reference.type, big_endian(from, id_bytes) +
                                         big_endian(targets.size() / id_bytes, 2) + targets);
    }
  }
  return box_of("iref", kept);
}

}  // namespace

bool is_heif(Bytes file) {
  constexpr std::array<Bytes, 7> brands{"heic", "heix", "heim", "heis", "mif1", "msf1", "avif"};
  return file.size() >= 12 && file.substr(4, 4) == "ftyp" &&
         std::ranges::count(brands, file.substr(8, 4)) > 0;
}

HeifContents contents_of_heif(Bytes file) {
  HeifContents contents;
  for (Bytes rest = find_box(find_box(meta_of(file), "iprp").content, "ipco").content;
       !rest.empty();) {
    const Box property = take_box(rest);
    const auto names = [&](Bytes kind) {
      return property.type == "auxC" && after(property.content, version_bytes).starts_with(kind);
    };
    contents.has_hevc |= property.type == "hvcC";
    contents.has_av1 |= property.type == "av1C";
    contents.has_depth |=
        names("urn:mpeg:hevc:2015:auxid:2") || names("urn:mpeg:mpegB:cicp:systems:auxiliary:depth");
  }
  return contents;
}

std::optional<std::string> without_tone_map(Bytes file) {
  const Bytes meta = meta_of(file);
  const std::set<std::size_t> tone_maps = tone_maps_in(meta);
  const Box old = find_box(meta, "iref");
  if (tone_maps.empty() || old.whole.empty()) {
    return {};
  }
  // The item's own reference to its two images goes too, which leaves room for a box of padding.
  std::string references = references_without(tone_maps, old.content);
  if (references.size() + header_bytes > old.whole.size()) {
    return {};
  }
  references += box_of("free", std::string(old.whole.size() - references.size() - header_bytes, 0));
  return std::string(file).replace(old.whole.data() - file.data(), references.size(), references);
}

}  // namespace bokeh
