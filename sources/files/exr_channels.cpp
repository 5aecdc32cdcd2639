#include "sources/files/exr_channels.h"

#include <algorithm>
#include <array>
#include <map>
#include <string_view>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "sources/files/file_error.h"

namespace bokeh {
namespace {

constexpr std::size_t most_listed_layers = 24;

std::string lower(const std::string& text) {
  return take_string(g_ascii_strdown(text.c_str(), -1));
}

std::string last_of(const std::string& path) {
  return path.substr(path.rfind('.') + 1);
}

std::string layer_of(const std::string& path) {
  return path.substr(0, path.rfind('.') == std::string::npos ? 0 : path.rfind('.'));
}

bool has_word(std::string_view text, std::string_view word) {
  return text.find(word) != std::string_view::npos;
}

// The channels of one layer of one part. All its names are in small letters.
struct Layer {
  std::string path;
  std::map<std::string, ExrChannel> channels;

  bool has(const char* name) const { return channels.contains(name); }

  // Nuke spells the colours out.
  std::optional<ExrChannel> find(std::initializer_list<const char*> names) const {
    for (const char* const name : names) {
      if (has(name)) {
        return channels.at(name);
      }
    }
    return {};
  }
};

// In the order of the parts.
std::vector<Layer> layers_of(const ExrChannels& channels) {
  std::map<std::pair<int, std::string>, Layer> found;
  for (const ExrChannel& channel : channels) {
    const std::string path = lower(channel.path);
    Layer& layer = found[{channel.part, layer_of(path)}];
    layer.path = layer_of(path);
    layer.channels.emplace(last_of(path), channel);
  }
  std::vector<Layer> layers;
  layers.reserve(found.size());
  for (auto& [key, layer] : found) {
    layers.push_back(std::move(layer));
  }
  return layers;
}

// How surely a layer's name says that it is the finished render, from 0 up.
int beauty_rank(const Layer& layer) {
  constexpr std::array<std::string_view, 6> names{"rgb",  "image",  "color",
                                                  "rgba", "beauty", "combined"};
  if (layer.path.empty() || layer.path == "composite.combined") {
    return names.size() + 1;
  }
  const std::string name = last_of(layer.path);
  return static_cast<int>(
      names.rend() - std::find_if(names.rbegin(), names.rend(),
                                  [&](std::string_view word) { return name.starts_with(word); }));
}

// Layers of colours come first, then those of luminance, and then any others.
int picture_rank(const Layer& layer) {
  const bool is_rgb = layer.find({"r", "red"}) && layer.find({"g", "green"});
  const bool is_luminance = layer.has("y") && !layer.has("x");
  return (is_rgb ? 200 : is_luminance ? 100 : 0) + beauty_rank(layer);
}

// A layer's channel of distances, and how surely it is one. The Z of a normal or a position is
// none, nor is that of Blender's mist, which runs from 0 to 1.
std::pair<int, std::optional<ExrChannel>> distances_in(const Layer& layer) {
  const std::string name = last_of(layer.path);
  if (name == "z" || has_word(name, "depth")) {
    return {name == "z" || name == "depth" ? 4 : 2,
            layer.find({"z", "v", "y", "r", "red"}).value_or(layer.channels.begin()->second)};
  }
  if (layer.has("z") && !layer.has("x") && name != "mist") {
    return {layer.path.empty() ? 5 : 1, layer.channels.at("z")};
  }
  const std::optional<ExrChannel> named = layer.find({"depth", "zdepth", "distance"});
  return {named ? 3 : 0, named};
}

[[noreturn]] void throw_no_layer(const ExrChannels& all, const std::string& name) {
  std::vector<std::string> names;
  for (const ExrChannel& channel : all) {
    const std::string layer =
        layer_of(channel.path).empty() ? channel.path : layer_of(channel.path);
    if (names.size() <= most_listed_layers && std::ranges::count(names, layer) == 0) {
      names.push_back(layer);
    }
  }
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    list += (i == 0 ? "" : ", ") + (i == most_listed_layers ? "…" : names[i]);
  }
  const std::string message =
      format_message(_("it has no layer or channel \"%s\", only %s"), name.c_str(), list.c_str());
  throw FileError(take_string(g_utf8_make_valid(message.c_str(), -1)));
}

}  // namespace

ExrChannels channels_named(const ExrChannels& all, const std::string& name) {
  if (name.empty()) {
    return all;
  }
  const std::string wanted = lower(name);
  // Each way to match is looser than the one before.
  const auto closeness = [&](const ExrChannel& channel) {
    const std::string path = lower(channel.path);
    return channel.path == name                             ? 3
           : path == wanted || layer_of(path) == wanted     ? 2
           : has_word('.' + path + '.', '.' + wanted + '.') ? 1
                                                            : 0;
  };
  int best = 0;
  for (const ExrChannel& channel : all) {
    best = std::max(best, closeness(channel));
  }
  if (best == 0) {
    throw_no_layer(all, name);
  }
  ExrChannels named = all;
  std::erase_if(named, [&](const ExrChannel& channel) { return closeness(channel) < best; });
  return named;
}

ExrPicture find_picture(const ExrChannels& channels) {
  const std::vector<Layer> layers = layers_of(channels);
  const Layer& layer = *std::ranges::max_element(layers, {}, picture_rank);
  const ExrChannel first = layer.channels.begin()->second;
  if (layer.channels.size() == 1) {
    return {{first}, {}};
  }
  const std::optional<ExrChannel> alpha = layer.find({"a", "alpha"});
  const std::array colours{layer.find({"r", "red"}), layer.find({"g", "green"}),
                           layer.find({"b", "blue"})};
  const ExrChannel none{"", "", first.part};
  if (colours[0] || colours[1] || colours[2]) {
    return {{colours[0].value_or(none), colours[1].value_or(none), colours[2].value_or(none)},
            alpha};
  }
  if (layer.has("x") && layer.has("y")) {
    return {{layer.channels.at("x"), layer.channels.at("y"), layer.find({"z"}).value_or(none)}, {}};
  }
  if (layer.has("y")) {
    return {{layer.channels.at("y")}, alpha, layer.has("ry") || layer.has("by")};
  }
  return {{layer.find({"z", "v"}).value_or(first)}, {}};
}

std::optional<ExrChannel> find_distances(const ExrChannels& channels) {
  std::pair<int, std::optional<ExrChannel>> best;
  for (const Layer& layer : layers_of(channels)) {
    if (auto found = distances_in(layer); found.first > best.first) {
      best = std::move(found);
    }
  }
  return best.second;
}

}  // namespace bokeh
