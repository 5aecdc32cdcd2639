#include "ui/settings/preset_files.h"

#include <gio/gio.h>

#include <algorithm>
#include <memory>

#include "core/kernel/text.h"
#include "glue/file_names.h"
#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/settings/presets.h"

namespace bokeh {
namespace {

constexpr std::string_view heading = "# Bokeh Blur preset\n";
constexpr std::string_view extension = ".txt";
// Every system takes these in a file's name. The other marks are written as in a URL.
constexpr const char* plain_marks = " !#$&'()+,;=@[]^`{}";
// File systems allow 255.
constexpr std::size_t most_name_bytes = 200;

std::string lower_case(const std::string& text) {
  return take_string(g_ascii_strdown(text.c_str(), -1));
}

// The same for two presets that would share a file on any system.
std::string key_of(const std::string& name) {
  return folded(take_string(g_utf8_make_valid(tidy_name(name).c_str(), -1)));
}

// Notepad's "Unicode" is UTF-16.
std::string without_byte_order_mark(std::string_view text) {
  if (text.starts_with("\xff\xfe") || text.starts_with("\xfe\xff")) {
    char* const converted = g_convert(text.data(), static_cast<gssize>(text.size()), "UTF-8",
                                      "UTF-16", nullptr, nullptr, nullptr);
    return converted != nullptr ? take_string(converted) : std::string(text);
  }
  constexpr std::string_view mark = "\xef\xbb\xbf";
  return std::string(text.substr(text.starts_with(mark) ? mark.size() : 0));
}

// The line as read_options() takes it. A path or a profile keeps its letters.
std::string as_options(const std::string& line, const Settings& settings) {
  const std::size_t equals = line.find('=');
  if (equals == std::string::npos) {
    return line;
  }
  std::string name = lower_case(tidy_name(line.substr(0, equals)));
  std::ranges::replace(name, '_', '-');
  const std::string value = tidy_name(line.substr(equals + 1));
  if (!G_IS_PARAM_SPEC_STRING(settings.find(name))) {
    return name + '=' + lower_case(value);
  }
  const bool is_quoted = value.starts_with('\'') || value.starts_with('"');
  return name + '=' + (is_quoted ? value : take_string(g_shell_quote(value.c_str())));
}

// The step is a call of GLib's, which gives false and sets the error if it fails.
template <class Step>
void attempt(const std::string& name, const Step& step) {
  if (GError* failure = nullptr; step(&failure) == FALSE) {
    const OwnedError error(failure);
    // Translators: the second %s is the system's own reason.
    throw OptionError(format_message(_("The preset \"%s\" cannot be used. %s"),
                                     printable(name).c_str(), error->message));
  }
}

Owned<GFile> file_at(const std::string& path) {
  return Owned<GFile>(g_file_new_for_path(path.c_str()));
}

}  // namespace

std::string tidy_name(const std::string& typed) {
  return take_string(g_strstrip(g_strdup(typed.c_str())));
}

std::string write_look(const Settings& look) {
  std::string text(heading);
  for (const char* name : look_names()) {
    text += write_option(name, look) + '\n';
  }
  return text;
}

Settings read_look(std::string_view text) {
  const std::string plain = without_byte_order_mark(text);
  if (plain.find('\0') != std::string::npos) {
    throw OptionError(_("The settings are not text."));
  }
  Settings all = default_look();
  bool has_settings = false;
  const std::unique_ptr<char*, Releaser<g_strfreev>> lines(
      g_strsplit_set(plain.c_str(), "\r\n", -1));
  for (char** line = lines.get(); *line != nullptr; ++line) {
    if (const std::string own = tidy_name(*line); !own.empty() && !own.starts_with('#')) {
      read_options(as_options(own, all), all);
      has_settings = true;
    }
  }
  if (!has_settings) {
    throw OptionError(_("The file holds no settings."));
  }
  Settings look = default_look();
  for (const char* name : look_names()) {
    look.set(name, all.value(name));
  }
  return look;
}

// Not "gimp-bokeh": on Windows that is where the program lies, and uninstalling deletes it.
std::string preset_folder() {
  return take_string(g_build_filename(g_get_user_config_dir(), "bokeh-blur", "presets", nullptr));
}

std::vector<PresetFiles::Entry> PresetFiles::entries() const {
  std::vector<Entry> found;
  const std::unique_ptr<GDir, Releaser<g_dir_close>> folder(
      g_dir_open(folder_.c_str(), 0, nullptr));
  while (const char* const file = folder ? g_dir_read_name(folder.get()) : nullptr) {
    std::string stem = take_string(g_filename_display_name(file));
    if (stem.starts_with('.') || !lower_case(stem).ends_with(extension)) {
      continue;
    }
    stem.resize(stem.size() - extension.size());
    // A file that was named by hand may have a "%" of its own.
    const std::string name = take_string(g_uri_unescape_string(stem.c_str(), nullptr));
    const bool is_good = !name.empty() && g_utf8_validate(name.c_str(), -1, nullptr) != FALSE;
    found.push_back({is_good ? name : stem, folder_ + G_DIR_SEPARATOR + file});
  }
  std::ranges::sort(found, {}, [](const Entry& entry) {
    return take_string(g_utf8_collate_key_for_filename(key_of(entry.name).c_str(), -1));
  });
  return found;
}

std::vector<std::string> PresetFiles::names() const {
  std::vector<std::string> names;
  for (const Entry& entry : entries()) {
    names.push_back(entry.name);
  }
  return names;
}

std::vector<std::string> PresetFiles::all_names() const {
  std::vector<std::string> all = names();
  for (const Preset& preset : presets()) {
    if (!has(_(preset.label))) {
      all.emplace_back(_(preset.label));
    }
  }
  return all;
}

// Of two files that differ only in case, each answers to its own spelling.
std::string PresetFiles::existing_path(const std::string& name) const {
  std::string path;
  for (const Entry& entry : entries()) {
    if (entry.name == name || (path.empty() && key_of(entry.name) == key_of(name))) {
      path = entry.path;
    }
  }
  return path;
}

std::string PresetFiles::known_path(const std::string& name) const {
  std::string path = existing_path(name);
  if (path.empty()) {
    throw OptionError(format_message(_("There is no preset \"%s\"."), printable(name).c_str()));
  }
  return path;
}

std::string PresetFiles::new_path(const std::string& name) const {
  std::string stem = take_string(g_uri_escape_string(tidy_name(name).c_str(), plain_marks, TRUE));
  if (stem.empty() || stem.size() > most_name_bytes) {
    throw OptionError(stem.empty() ? _("A preset needs a name.") : _("The name is too long."));
  }
  if (stem.starts_with('.')) {
    stem.replace(0, 1, "%2E");
  }
  return folder_ + G_DIR_SEPARATOR + stem.append(extension);
}

Settings PresetFiles::load(const std::string& name) const {
  const std::string path = known_path(name);
  char* text = nullptr;
  gsize length = 0;
  attempt(name,
          [&](GError** error) { return g_file_get_contents(path.c_str(), &text, &length, error); });
  const OwnedMemory<char> owned(text);
  try {
    return read_look({text, length});
  } catch (const OptionError& error) {
    throw OptionError(format_message(_("The preset \"%s\" cannot be used. %s"),
                                     printable(name).c_str(), error.what()));
  }
}

std::optional<Settings> PresetFiles::find(const std::string& name) const {
  if (has(name)) {
    return load(name);
  }
  // "85mm" needs no quotes in a shell.
  const auto squeezed = [](const std::string& spelling) {
    std::string letters = key_of(spelling);
    std::erase_if(letters, [](char letter) { return letter == ' ' || letter == '-'; });
    return letters;
  };
  for (const Preset& preset : presets()) {
    if (squeezed(name) == squeezed(preset.label) || squeezed(name) == squeezed(_(preset.label))) {
      return preset.look();
    }
  }
  return std::nullopt;
}

void PresetFiles::save(const std::string& name, const Settings& look) const {
  const std::string path = has(name) ? existing_path(name) : new_path(name);
  g_mkdir_with_parents(folder_.c_str(), 0777);  // A failure is reported below.
  attempt(name, [&](GError** error) {
    return g_file_set_contents(path.c_str(), write_look(look).c_str(), -1, error);
  });
}

void PresetFiles::rename(const std::string& name, const std::string& new_name) const {
  const std::string from = known_path(name);
  const std::string to = new_path(new_name);
  if (has(new_name) && existing_path(new_name) != from) {
    throw OptionError(
        format_message(_("There is a preset \"%s\" already."), printable(new_name).c_str()));
  }
  // A system that ignores case takes a change of case for a move onto a file that exists.
  attempt(name, [&](GError** error) {
    return from == to ? TRUE
                      : g_file_move(file_at(from).get(), file_at(to).get(), G_FILE_COPY_OVERWRITE,
                                    nullptr, nullptr, nullptr, error);
  });
}

void PresetFiles::remove(const std::string& name) const {
  const Owned<GFile> file = file_at(known_path(name));
  attempt(name, [&](GError** error) { return g_file_delete(file.get(), nullptr, error); });
}

}  // namespace bokeh
