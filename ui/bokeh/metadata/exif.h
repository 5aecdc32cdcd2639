// EXIF, by exiv2. A block starts with its TIFF header. These throw if it is damaged.
#pragma once

#include <optional>
#include <string>

#include "sources/files/bytes.h"
#include "ui/bokeh/metadata/metadata.h"

namespace bokeh::command {

// Without the largest tags, as many as must go.
std::string exif_within(Bytes exif, std::size_t most_bytes);

// The tags of the lens, as take_camera_from() reads them. Empty if the block is damaged.
std::string camera_tags_in(Bytes exif);

std::optional<Resolution> resolution_in(Bytes exif);

// A TIFF file has its metadata among the tags that describe its pixels.
Metadata metadata_in_tiff(Bytes file);
std::string tiff_with(Bytes file, const Metadata& metadata);

}  // namespace bokeh::command
