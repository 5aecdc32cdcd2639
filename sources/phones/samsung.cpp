// The trailer is a number of blocks, their directory, the directory's length and "SEFT". The
// directory is "SEFH", a version, a count, and for each block its type, how far before the
// directory it starts, and its length. A block is its type, the length of its name, its name and
// its content. All numbers are little-endian.
#include "sources/phones/samsung.h"

#include <map>

#include "sources/files/jpeg_segments.h"

namespace bokeh {
namespace {

using namespace std::string_view_literals;
using Blocks = std::map<Bytes, Bytes>;

constexpr std::size_t footer_bytes = 8;
constexpr std::size_t directory_header_bytes = 12;
constexpr std::size_t entry_bytes = 12;
constexpr std::size_t block_header_bytes = 8;
constexpr std::size_t longest_side = 1 << 15;

std::size_t word_at(Bytes bytes, std::size_t start) {
  return number_at(bytes, start, 4, false);
}

// By their names.
Blocks blocks_in(Bytes file) {
  const std::size_t length = word_at(file, file.size() - footer_bytes);
  const std::size_t start = file.size() - footer_bytes - length;
  const Bytes directory = part_of(file, start, length);
  Blocks blocks;
  for (std::size_t i = 0; directory.starts_with("SEFH") && i < word_at(directory, 8); ++i) {
    const Bytes entry = part_of(directory, directory_header_bytes + i * entry_bytes, entry_bytes);
    const Bytes block = part_of(file, start - word_at(entry, 4), word_at(entry, 8));
    const Bytes name = part_of(block, block_header_bytes, word_at(block, 4));
    blocks.emplace(name, block.substr(block_header_bytes + name.size()));
  }
  return blocks;
}

// Empty if there is no such block.
Bytes content_of(const Blocks& blocks, std::initializer_list<Bytes> names) {
  for (const Bytes name : names) {
    if (blocks.contains(name)) {
      return blocks.at(name);
    }
  }
  return {};
}

// Empty unless it has so many pixels.
Size size_if_of(std::size_t pixels, std::size_t width, std::size_t height) {
  return width < longest_side && height < longest_side && width * height == pixels
             ? Size{static_cast<int>(width), static_cast<int>(height)}
             : Size{};
}

// The width and the height follow one another, at a place that differs between models. It is
// usually just after a word whose upper half is all ones.
Size dual_shot_size(Bytes info, std::size_t pixels) {
  Size found;
  for (std::size_t at = 4; at + 8 <= info.size(); at += 4) {
    const Size size = size_if_of(pixels, word_at(info, at), word_at(info, at + 4));
    if (size.width > 0 && info.substr(at - 2, 2) == "\xff\xff") {
      return size;
    }
    found = found.width > 0 ? found : size;
  }
  return found;
}

// Each field is its name, the length of its value in two bytes, and the value.
Size single_shot_size(Bytes info, std::size_t pixels) {
  const auto field = [&](Bytes name) {
    const std::size_t at = info.find(name);
    return at == Bytes::npos ? 0 : word_at(info, at + name.size());
  };
  return size_if_of(pixels, field("segWidth\4\0"sv), field("segHeight\4\0"sv));
}

}  // namespace

std::optional<SamsungPortrait> find_samsung_portrait(Bytes file) {
  if (file.size() < footer_bytes || !file.ends_with("SEFT")) {
    return {};
  }
  const Blocks blocks = blocks_in(file);
  SamsungPortrait portrait;
  if (blocks.contains("DualShot_DepthMap_1")) {
    portrait.depth = blocks.at("DualShot_DepthMap_1");
    portrait.size =
        dual_shot_size(content_of(blocks, {"DualShot_Extra_Info"}), portrait.depth.size());
    portrait.unblurred = content_of(blocks, {"DualShot_1"});
  } else if (const Bytes depth =
                 content_of(blocks, {"SingeShot_DepthMap_1", "SingleShot_DepthMap_1"});
             !depth.empty()) {
    // The first spelling is Samsung's own.
    portrait.depth = depth;
    portrait.size = single_shot_size(content_of(blocks, {"SingleShotMeta"}), depth.size());
    portrait.unblurred = content_of(blocks, {"SingleShot"});
  } else {
    return {};
  }
  portrait.depth = portrait.size.width > 0 && portrait.size.height > 0 ? portrait.depth : "";
  portrait.unblurred = is_jpeg(portrait.unblurred) ? portrait.unblurred : "";
  return portrait;
}

}  // namespace bokeh
