#include "sources/files/profiles.h"

#include <map>
#include <mutex>
#include <string>

namespace bokeh {
namespace {

constexpr std::size_t kind_offset = 16;
constexpr std::size_t header_bytes = 128;
constexpr std::size_t tag_bytes = 12;
// babl has room for 100 spaces and 100 curves in a process, and crashes beyond that.
constexpr std::size_t most_profiles = 24;

// babl trusts these lengths.
bool has_whole_tags(Bytes icc) {
  try {
    for (std::size_t i = 0; i < number_at(icc, header_bytes, 4); ++i) {
      const Bytes entry = part_of(icc, header_bytes + 4 + i * tag_bytes, tag_bytes);
      const Bytes tag = part_of(icc, number_at(entry, 4, 4), number_at(entry, 8, 4));
      if (tag.starts_with("curv")) {
        part_of(tag, 12, 2 * number_at(tag, 8, 4));
      }
    }
    return number_at(icc, 0, 4) == icc.size();
  } catch (const FileError&) {
    return false;
  }
}

Bytes kind_of(const Babl* format) {
  const BablModelFlag flags = babl_get_model_flags(format);
  if ((flags & BABL_MODEL_FLAG_CMYK) != 0) {
    return "CMYK";
  }
  return (flags & BABL_MODEL_FLAG_GRAY) != 0 ? "GRAY" : "RGB ";
}

}  // namespace

const Babl* with_profile(const Babl* format, Bytes icc) {
  if (!has_whole_tags(icc) || icc.substr(kind_offset, 4) != kind_of(format)) {
    return format;
  }
  static std::mutex mutex;
  static std::map<std::string, const Babl*, std::less<>> spaces;
  const std::lock_guard lock(mutex);
  auto known = spaces.find(icc);
  if (known == spaces.end() && spaces.size() < most_profiles) {
    const char* error = nullptr;
    known = spaces
                .emplace(icc, babl_space_from_icc(icc.data(), static_cast<int>(icc.size()),
                                                  BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &error))
                .first;
  }
  return known == spaces.end()
             ? format
             : babl_format_with_space(babl_format_get_encoding(format), known->second);
}

}  // namespace bokeh
