// Builds files as phones write them. The current folder is used for scratch.
#pragma once

#include <string>
#include <vector>

#include "sources/files/bytes.h"
#include "tests/support/pictures.h"

namespace bokeh::test {

// The first channel's numbers, as a "png" or a "jpg" file.
std::string grey_file(const Picture& numbers, const std::string& extension);
std::string jpeg_of(const Picture& photo);
std::string to_base64(const std::string& bytes);

// A packet with one description, which has these attributes and this content.
std::string xmp_packet(const std::string& attributes, const std::string& content = "");

// Each of these gives the JPEG file with more in it.
std::string with_orientation(const std::string& jpeg, int code);
std::string with_xmp(const std::string& jpeg, const std::string& packet);
// The pieces come in the wrong order, which the format allows.
std::string with_extended_xmp(const std::string& jpeg, const std::string& packet);
// This one has to be the last.
std::string with_further_images(const std::string& jpeg, const std::vector<std::string>& images);

}  // namespace bokeh::test
