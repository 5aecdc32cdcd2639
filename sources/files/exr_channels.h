// Finds the picture and the depth among the channels of an EXR file, by their names.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace bokeh {

struct ExrChannel {
  std::string path;  // Its layers and its own name, parted by dots, such as "View Layer.Depth.Z".
  std::string name;  // What its part calls it.
  int part = 0;
};

using ExrChannels = std::vector<ExrChannel>;

// Those of the layer or the channel that the user has named, in any letter case, and with or
// without the layers around it. All of them for an empty name. Throws a FileError that lists the
// layers.
ExrChannels channels_named(const ExrChannels& all, const std::string& name);

struct ExrPicture {
  // One for grey, or three. A file that lacks red, green or blue has an empty name in its place.
  ExrChannels colours;
  std::optional<ExrChannel> alpha;
  // Whether the one channel is the Y of luminance and chroma.
  bool has_chroma = false;
};

// The finished render if there is one, and else the first layer. There is at least one channel.
ExrPicture find_picture(const ExrChannels& channels);

std::optional<ExrChannel> find_distances(const ExrChannels& channels);

}  // namespace bokeh
