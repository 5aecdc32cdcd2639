#include "ui/bokeh/metadata/exif_update.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "sources/files/jpeg_segments.h"

namespace bokeh::command {
namespace {

// The numbers are from the EXIF standard.
enum Tag : std::size_t {
  image_width = 0x100,
  image_length = 0x101,
  strip_offsets = 0x111,
  orientation = 0x112,
  strip_byte_counts = 0x117,
  exif_directory = 0x8769,
  subject_area = 0x9214,
  pixel_x_dimension = 0xa002,
  pixel_y_dimension = 0xa003,
  subject_location = 0xa214,
};

constexpr std::size_t entry_bytes = 12;
constexpr std::size_t most_numbers = 4;

using Numbers = std::vector<std::size_t>;

// The tags that hold a few whole numbers. One that is missing, or points outside, has none.
class Directory {
 public:
  Directory(std::string& block, std::size_t start)
      : block_(block), start_(start), entries_(number(start, 2)) {}

  // Where the start of the next directory is stored.
  std::size_t link() const { return start_ + 2 + entry_bytes * entries_; }

  std::size_t number(std::size_t place, std::size_t bytes) const {
    return place + bytes <= block_.size() ? number_at(block_, place, bytes, is_big_endian()) : 0;
  }

  Numbers get(Tag tag) const {
    const Field field = field_of(tag);
    Numbers numbers(field.count);
    for (std::size_t i = 0; i < field.count; ++i) {
      numbers[i] = number(field.place + i * field.bytes, field.bytes);
    }
    return numbers;
  }

  void set(Tag tag, const Numbers& numbers) const {
    const Field field = field_of(tag);
    for (std::size_t i = 0; i < std::min(field.count, numbers.size()); ++i) {
      for (std::size_t byte = 0; byte < field.bytes; ++byte) {
        block_[field.place + i * field.bytes + (is_big_endian() ? field.bytes - 1 - byte : byte)] =
            static_cast<char>(numbers[i] >> (8 * byte));
      }
    }
  }

 private:
  struct Field {
    std::size_t place = 0;
    std::size_t bytes = 0;  // Of each number.
    std::size_t count = 0;
  };

  bool is_big_endian() const { return block_.starts_with("MM"); }

  Field field_of(Tag tag) const {
    for (std::size_t entry = start_ + 2; entry < link(); entry += entry_bytes) {
      if (number(entry, 2) == tag) {
        // Types 3 and 8 have 16 bits. Up to four bytes stand in the entry itself.
        const std::size_t type = number(entry + 2, 2);
        const std::size_t bytes = type == 3 || type == 8 ? 2 : 4;
        const std::size_t count = number(entry + 4, 4);
        const std::size_t place = bytes * count <= 4 ? entry + 8 : number(entry + 8, 4);
        const bool is_whole = bytes == 2 || type == 4 || type == 9 || type == 13;
        return is_whole && count <= most_numbers && place + bytes * count <= block_.size()
                   ? Field{place, bytes, count}
                   : Field();
      }
    }
    return {};
  }

  std::string& block_;
  std::size_t start_;
  std::size_t entries_;
};

void blank(std::string& block, std::size_t start, std::size_t length) {
  if (start < block.size()) {
    block.replace(start, length, std::min(length, block.size() - start), '\0');
  }
}

// Makers keep previews in their notes, each in a way of its own, but all as JPEG files.
void blank_jpegs(std::string& block) {
  for (std::size_t start = 0; (start = block.find("\xff\xd8\xff", start)) != std::string::npos;
       ++start) {
    const std::size_t marker = start + 3 < block.size() ? number_at(block, start + 3, 1) : 0;
    try {
      if (marker == 0xdb || marker == 0xc4 || marker == 0xe0) {  // Tables, or JFIF's header.
        blank(block, start, find_segments(Bytes(block).substr(start)).end);
      }
    } catch (const FileError&) {
      return;  // These bytes only looked like one.
    }
  }
}

void remove_thumbnail(std::string& block, const Directory& first) {
  const std::size_t next = first.number(first.link(), 4);
  if (next == 0) {
    return;
  }
  block.replace(first.link(), 4, 4, '\0');
  // An old camera's thumbnail is a strip of plain pixels.
  const Directory thumbnail(block, next);
  const Numbers starts = thumbnail.get(strip_offsets);
  const Numbers lengths = thumbnail.get(strip_byte_counts);
  if (starts.size() == 1 && lengths.size() == 1 && starts[0] > next) {
    blank(block, starts[0], lengths[0]);
  }
}

// It is a point, and may go on with a diameter, or with a width and a height.
Numbers turned_subject(Numbers subject, Size upright, Turn turn) {
  if (subject.size() >= 2) {
    const Size stored = turn.transposes ? Size{upright.height, upright.width} : upright;
    const Place place = affine_of(turn)({static_cast<double>(subject[0]) / stored.width,
                                         static_cast<double>(subject[1]) / stored.height});
    subject[0] = std::max(std::lround(place.x * upright.width), 0L);
    subject[1] = std::max(std::lround(place.y * upright.height), 0L);
  }
  if (subject.size() == 4 && turn.transposes) {
    std::swap(subject[2], subject[3]);
  }
  return subject;
}

}  // namespace

std::string updated_exif(std::string exif, Size size, Turn turn) {
  if (!exif.starts_with("II") && !exif.starts_with("MM")) {
    throw_damaged();
  }
  const auto width = static_cast<std::size_t>(size.width);
  const auto height = static_cast<std::size_t>(size.height);
  const Directory first(exif, number_at(exif, 4, 4, exif.starts_with("MM")));
  first.set(orientation, {1});
  first.set(image_width, {width});
  first.set(image_length, {height});
  for (const std::size_t start : first.get(exif_directory)) {
    const Directory photo(exif, start);
    photo.set(pixel_x_dimension, {width});
    photo.set(pixel_y_dimension, {height});
    for (const Tag tag : {subject_area, subject_location}) {
      photo.set(tag, turned_subject(photo.get(tag), size, turn));
    }
  }
  remove_thumbnail(exif, first);
  blank_jpegs(exif);
  return exif;
}

}  // namespace bokeh::command
