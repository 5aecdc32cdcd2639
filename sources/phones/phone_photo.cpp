#include "sources/phones/phone_photo.h"

#include <algorithm>
#include <cstring>

#include "core/depth/map/merge_matte.h"
#include "core/plane/arithmetic.h"
#include "glue/i18n.h"
#include "sources/files/decode.h"
#include "sources/files/jpeg_segments.h"
#include "sources/files/profiles.h"
#include "sources/files/tiff_tags.h"
#include "sources/files/turn.h"
#include "sources/phones/full_size.h"
#include "sources/phones/heif_boxes.h"
#include "sources/phones/jpeg_portrait.h"

namespace bokeh {
namespace {

using Warnings = std::vector<std::string>;

constexpr std::size_t orientation_tag = 0x112;

// get(), or nothing if the file lets it down.
template <class Get>
auto unless_damaged(const Get& get) -> std::optional<decltype(get())> {
  try {
    return get();
  } catch (const FileError&) {
    return {};
  }
}

void warn_of_lost_matte(Warnings& warnings) {
  warnings.emplace_back(_("its matte is lost to damage, so the outline of the depth is coarser"));
}

Plane nearness_of(const Bitmap& numbers, const DepthScale& scale) {
  const Plane stored = to_plane(numbers);
  return apply(stored, stored.area(), [&](float number) { return scale.nearness_of(number); });
}

// That of Samsung's unblurred photo, or the file's if it has none.
int orientation_of(const SamsungPortrait& portrait, Bytes exif) {
  const auto own = unless_damaged([&] {
    const Bytes tags = find_segments(portrait.unblurred).exif;
    return TiffTags(tags).find(orientation_tag) ? tags : exif;
  });
  return orientation_in_exif(own.value_or(exif));
}

Plane depth_of(const SamsungPortrait& portrait, Bytes exif) {
  if (portrait.depth.empty()) {
    throw FileError(_("its depth is in a layout of Samsung's that cannot be read"));
  }
  const Bitmap numbers(portrait.size, "Y' u8", most_map_pixels);
  std::memcpy(numbers.row(0), portrait.depth.data(), portrait.depth.size());
  return turned(nearness_of(numbers, {DepthScale::Kind::farness}),
                turn_for(orientation_of(portrait, exif)));
}

std::optional<Plane> depth_of_jpeg(Bytes file, Warnings& warnings) {
  const JpegPortrait portrait = find_portrait(file);
  const Bytes exif = find_segments(file).exif;
  if (portrait.samsung) {
    return depth_of(*portrait.samsung, exif);
  }
  if (!portrait.depth) {
    if (portrait.has_lost_image) {
      throw_damaged();
    }
    return {};
  }
  const Plane depth = nearness_of(decode(*portrait.depth, most_map_pixels), portrait.scale);
  Planes mattes;
  for (const std::string& matte : portrait.mattes) {
    if (const auto plane =
            unless_damaged([&] { return to_plane(decode(matte, most_map_pixels)); })) {
      mattes.push_back(*plane);
    }
  }
  if (mattes.size() < portrait.mattes.size()) {
    warn_of_lost_matte(warnings);
  } else if (portrait.has_lost_image && mattes.empty()) {
    warnings.emplace_back(_("it is cut short, so any matte is lost"));
  }
  return turned(depth::merge_mattes(depth, mattes), turn_for(orientation_in_exif(exif)));
}

std::optional<Plane> depth_of_heif(Bytes file, Warnings& warnings) {
  const HeifFile heif(file);
  const std::optional<HeifFile::Depth> depth = heif.depth();
  if (!depth) {
    const std::optional<SamsungPortrait> samsung = find_samsung_portrait(file);
    return samsung ? std::optional(depth_of(*samsung, heif.exif())) : std::nullopt;
  }
  Planes mattes;
  if (const auto bitmaps = unless_damaged([&] { return heif.mattes(); })) {
    std::ranges::transform(*bitmaps, std::back_inserter(mattes), to_plane);
  } else {
    warn_of_lost_matte(warnings);
  }
  return depth::merge_mattes(nearness_of(depth->numbers, depth->scale), mattes);
}

// Nothing if the part is damaged.
std::optional<Bitmap> decode_unblurred(Bytes part, Warnings& warnings) {
  std::optional<Bitmap> photo = unless_damaged([&] { return decode(part, most_photo_pixels); });
  if (!photo) {
    warnings.emplace_back(
        _("its unblurred photo is lost to damage, so this is the one that the phone has blurred"));
  }
  return photo;
}

std::optional<StoredPhoto> unblurred_of(const std::optional<SamsungPortrait>& portrait, Bytes exif,
                                        Warnings& warnings) {
  if (!portrait || portrait->unblurred.empty()) {
    return {};
  }
  std::optional<Bitmap> photo = decode_unblurred(portrait->unblurred, warnings);
  return photo ? std::optional(StoredPhoto{std::move(*photo), orientation_of(*portrait, exif)})
               : std::nullopt;
}

// Google's unblurred photo has no profile of its own, and since the Pixel 8 it is the smaller.
Bitmap matched_to_visible(Bitmap unblurred, Bytes file) {
  const std::optional<Bitmap> visible =
      unless_damaged([&] { return decode(file, most_photo_pixels); });
  if (!visible) {
    return unblurred;
  }
  if (unblurred.profile.empty()) {
    set_profile(unblurred, visible->profile);
  }
  if (can_reach_full_size(unblurred, *visible)) {
    return at_full_size(unblurred, *visible);
  }
  return unblurred;
}

}  // namespace

StoredPhoto unblurred_jpeg(Bytes file, Warnings& warnings) {
  const Bytes exif = find_segments(file).exif;
  const JpegPortrait portrait =
      unless_damaged([&] { return find_portrait(file); }).value_or(JpegPortrait());
  if (std::optional<StoredPhoto> photo = unblurred_of(portrait.samsung, exif, warnings)) {
    return std::move(*photo);
  }
  std::optional<Bitmap> unblurred =
      portrait.unblurred ? decode_unblurred(*portrait.unblurred, warnings) : std::nullopt;
  return {
      unblurred ? matched_to_visible(std::move(*unblurred), file) : decode(file, most_photo_pixels),
      orientation_in_exif(exif)};
}

StoredPhoto unblurred_heif(Bytes file, const HeifFile& heif, Warnings& warnings) {
  const std::optional<SamsungPortrait> portrait =
      unless_damaged([&] { return find_samsung_portrait(file); }).value_or(std::nullopt);
  std::optional<StoredPhoto> photo = unblurred_of(portrait, heif.exif(), warnings);
  return photo ? std::move(*photo) : StoredPhoto{heif.photo()};
}

std::optional<Plane> phone_depth(Bytes file, Warnings& warnings) {
  return is_heif(file)   ? depth_of_heif(file, warnings)
         : is_jpeg(file) ? depth_of_jpeg(file, warnings)
                         : std::nullopt;
}

bool has_phone_depth(Bytes file) {
  if (is_heif(file) && contents_of_heif(file).has_depth) {
    return true;
  }
  if (is_jpeg(file) && find_portrait(file).depth) {
    return true;
  }
  const std::optional<SamsungPortrait> samsung = find_samsung_portrait(file);
  return samsung && !samsung->depth.empty();
}

}  // namespace bokeh
