// Photoshop's image resources, which hold the IPTC records, paths and more. What follows a
// damaged one cannot be found, and is passed over.
#pragma once

#include <string>

#include "sources/files/bytes.h"

namespace bokeh::command {

// Without the thumbnails, and without the copies of EXIF and XMP, which would be out of date.
std::string updated_resources(Bytes resources);

// Empty if there are none.
Bytes iptc_in(Bytes resources);
// With these records, unless it has its own.
std::string with_iptc(Bytes resources, Bytes iptc);

}  // namespace bokeh::command
