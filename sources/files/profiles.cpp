#include "sources/files/profiles.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

namespace bokeh {
namespace {

using namespace std::string_literals;

constexpr std::size_t kind_offset = 16;
constexpr std::size_t header_bytes = 128;
constexpr std::size_t entry_bytes = 12;
// A tag's content follows its type and four spare bytes.
constexpr std::size_t tag_header_bytes = 8;

// babl has room for 100 spaces and 100 curves in a process, and crashes beyond that. It has about
// ten of each itself, and the host needs some.
constexpr std::size_t most_spaces = 48;
constexpr std::size_t most_curves = 64;

// The codes of ITU-T H.273.
constexpr char bt709_code = 1;
constexpr char display_p3_code = 12;
constexpr char pq_code = 16;
constexpr char hlg_code = 18;
constexpr Primaries display_p3{.red{0.680, 0.320}, .green{0.265, 0.690}};
constexpr Primaries bt2020{.red{0.708, 0.292}, .green{0.170, 0.797}, .blue{0.131, 0.046}};

using Tags = std::multimap<Bytes, Bytes>;

// Nothing if a length is wrong, since babl trusts them all.
std::optional<Tags> tags_of(Bytes icc) {
  try {
    Tags tags;
    for (std::size_t i = 0; i < number_at(icc, header_bytes, 4); ++i) {
      const Bytes entry = part_of(icc, header_bytes + 4 + i * entry_bytes, entry_bytes);
      const Bytes tag = part_of(icc, number_at(entry, 4, 4), number_at(entry, 8, 4));
      if (tag.starts_with("curv")) {
        part_of(tag, tag_header_bytes + 4, 2 * number_at(tag, tag_header_bytes, 4));
      } else if (entry.substr(1, 3) == "TRC" && !tag.starts_with("para")) {
        return {};
      }
      tags.emplace(entry.substr(0, 4), tag);
    }
    return number_at(icc, 0, 4) == icc.size() ? std::optional(tags) : std::nullopt;
  } catch (const FileError&) {
    return {};
  }
}

Bytes kind_of(const Babl* format) {
  const BablModelFlag flags = babl_get_model_flags(format);
  if ((flags & BABL_MODEL_FLAG_CMYK) != 0) {
    return "CMYK";
  }
  return (flags & BABL_MODEL_FLAG_GRAY) != 0 ? "GRAY" : "RGB ";
}

std::string checksum_of(Bytes bytes) {
  return take_string(g_compute_checksum_for_data(
      G_CHECKSUM_SHA1, reinterpret_cast<const guchar*>(bytes.data()), bytes.size()));
}

// Asks babl for spaces while it has room. It gives the same space for profiles that differ only in
// their names and dates, so any number of those fit.
class Spaces {
 public:
  // `make` returns a space, or null for sRGB, and gives babl these curves. It is called once for a
  // key. Nothing if there is no room.
  template <class Make>
  std::optional<const Babl*> get(const std::string& key, const std::vector<std::string>& curves,
                                 const Make& make) {
    const std::lock_guard lock(mutex_);
    if (const auto known = by_key_.find(key); known != by_key_.end()) {
      return known->second;
    }
    std::set<std::string> all_curves = curves_;
    all_curves.insert(curves.begin(), curves.end());
    if (spaces_.size() >= most_spaces || all_curves.size() > most_curves) {
      return {};
    }
    curves_ = all_curves;
    return by_key_[key] = *spaces_.insert(make()).first;
  }

 private:
  std::mutex mutex_;
  std::map<std::string, const Babl*> by_key_;
  std::set<const Babl*> spaces_;
  std::set<std::string> curves_;
};

Spaces& spaces() {
  static Spaces spaces;
  return spaces;
}

void set_space(Bitmap& bitmap, std::optional<const Babl*> space) {
  bitmap.lacks_space = !space;
  bitmap.format =
      babl_format_with_space(babl_format_get_encoding(bitmap.format), space.value_or(nullptr));
}

bool spans_colours(const Primaries& p) {
  const double area =
      (p.green.x - p.red.x) * (p.blue.y - p.red.y) - (p.blue.x - p.red.x) * (p.green.y - p.red.y);
  // babl divides by each y.
  return std::abs(area) > 1e-3 && p.white.y > 0 &&
         std::ranges::all_of(std::array{p.white, p.red, p.green, p.blue}, [](Chromaticity c) {
           return std::abs(c.x) < 2 && std::abs(c.y) < 2 && c.y != 0;
         });
}

// babl writes only RGB profiles, which a grey file may not carry. This one has the same curve.
std::string as_grey_profile(Bytes icc) {
  const Tags tags = tags_of(icc).value_or(Tags());
  std::vector<std::pair<Bytes, Bytes>> kept;
  for (const auto& [name, tag] : tags) {
    if (name == "desc" || name == "cprt" || name == "wtpt" || name == "gTRC") {
      kept.emplace_back(name == "gTRC" ? "kTRC" : name, tag);
    }
  }
  std::string grey = std::string(icc.substr(0, header_bytes)) + big_endian(kept.size());
  const std::size_t start = grey.size() + kept.size() * entry_bytes;
  std::string contents;
  for (const auto& [name, tag] : kept) {
    grey += std::string(name) + big_endian(start + contents.size()) + big_endian(tag.size());
    contents.append(tag).append((4 - tag.size() % 4) % 4, '\0');
  }
  grey += contents;
  return grey.replace(0, 4, big_endian(grey.size())).replace(kind_offset, 4, "GRAY");
}

}  // namespace

void set_profile(Bitmap& bitmap, Bytes icc) {
  const std::optional<Tags> tags = tags_of(icc);
  if (!tags || icc.substr(kind_offset, 4) != kind_of(bitmap.format)) {
    return;
  }
  std::vector<std::string> curves;
  for (const auto& [name, tag] : *tags) {
    if (name == "cicp" &&
        set_hdr_codes(bitmap, tag.substr(std::min(tag_header_bytes, tag.size())))) {
      return;
    }
    if (name.ends_with("TRC")) {
      curves.push_back(checksum_of(tag));
    }
  }
  bitmap.profile = icc;
  set_space(bitmap, spaces().get(checksum_of(icc), curves, [&] {
    const char* error = nullptr;
    return babl_space_from_icc(icc.data(), static_cast<int>(icc.size()),
                               BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &error);
  }));
}

void set_primaries(Bitmap& bitmap, const Primaries& p, std::optional<double> gamma) {
  if (!spans_colours(p)) {
    return;
  }
  const std::string curve_key = gamma ? std::to_string(*gamma) : "sRGB"s;
  const std::string key = std::string(reinterpret_cast<const char*>(&p), sizeof p) + curve_key;
  const std::optional<const Babl*> space = spaces().get(key, {curve_key}, [&] {
    const Babl* const curve = gamma ? babl_trc_gamma(*gamma) : babl_trc("sRGB");
    return babl_space_from_chromaticities(nullptr, p.white.x, p.white.y, p.red.x, p.red.y,
                                          p.green.x, p.green.y, p.blue.x, p.blue.y, curve, curve,
                                          curve, BABL_SPACE_FLAG_EQUALIZE);
  });
  set_space(bitmap, space);
  if (space.value_or(nullptr) != nullptr) {
    int length = 0;
    const char* const icc = babl_space_get_icc(space.value_or(nullptr), &length);
    bitmap.profile.assign(icc, length);
    if (kind_of(bitmap.format) == "GRAY") {
      bitmap.profile = as_grey_profile(bitmap.profile);
    }
  }
}

bool set_hdr_codes(Bitmap& bitmap, Bytes codes) {
  const char transfer = codes.size() >= 2 ? codes[1] : '\0';
  const BablModelFlag flags = babl_get_model_flags(bitmap.format);
  if ((transfer != pq_code && transfer != hlg_code) || (flags & BABL_MODEL_FLAG_RGB) == 0) {
    return false;
  }
  bitmap.transfer = transfer == pq_code ? Transfer::pq : Transfer::hlg;
  if (codes[0] != bt709_code) {
    set_primaries(bitmap, codes[0] == display_p3_code ? display_p3 : bt2020);
  }
  return true;
}

}  // namespace bokeh
