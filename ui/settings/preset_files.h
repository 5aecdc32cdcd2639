// A user's own presets. Each is a text file of `name=value` lines that hold a look.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ui/settings/options.h"

namespace bokeh {

std::string write_look(const Settings& look);
// Forgives what editors do to a file: a byte-order mark, Windows line ends, capitals, and spaces
// around "=". Settings that are no part of a look are passed over. Throws OptionError.
Settings read_look(std::string_view text);

// In the user's folder of settings, which both GIMPs and the commands share.
std::string preset_folder();

// Names are UTF-8, and their letter case does not count. All that changes or reads a preset throws
// OptionError, and then has changed nothing.
class PresetFiles {
 public:
  explicit PresetFiles(std::string folder = preset_folder()) : folder_(std::move(folder)) {}

  // In the order of the alphabet.
  std::vector<std::string> names() const;
  bool has(const std::string& name) const { return !existing_path(name).empty(); }

  // With the presets that come with the program, unless one of the user's has that name.
  std::vector<std::string> all_names() const;

  Settings load(const std::string& name) const;
  // The user's, or else one that comes with the program, by its English or its translated name.
  std::optional<Settings> find(const std::string& name) const;
  // Replaces a preset of that name.
  void save(const std::string& name, const Settings& look) const;
  // Never replaces another.
  void rename(const std::string& name, const std::string& new_name) const;
  void remove(const std::string& name) const;

 private:
  struct Entry {
    std::string name;
    std::string path;
  };

  std::vector<Entry> entries() const;
  // Empty if there is no such preset.
  std::string existing_path(const std::string& name) const;
  std::string known_path(const std::string& name) const;
  std::string new_path(const std::string& name) const;

  std::string folder_;
};

// A name as it is kept: without the white space around it.
std::string tidy_name(const std::string& typed);

}  // namespace bokeh
