#include "ui/settings/command_line.h"

#include <algorithm>
#include <array>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

struct Need {
  const char* name;
  const char* other;
  const char* value;
};

constexpr std::array<Need, 10> needs{{{"radius", "blur-by", "radius"},
                                      {"f-number", "blur-by", "camera"},
                                      {"focal-length", "blur-by", "camera"},
                                      {"subject-distance", "blur-by", "camera"},
                                      {"blades", "aperture", "blades"},
                                      {"curvature", "aperture", "blades"},
                                      {"aperture-file", "aperture", "file"},
                                      {"focus-x", "use-focus-point", "true"},
                                      {"focus-y", "use-focus-point", "true"},
                                      {"aspect", "shape", "ellipse"}}};

constexpr std::array<std::string_view, 3> only_for_dialogs{exclude_unselected, "more-options",
                                                           "stored-depth"};

std::string as_word(const std::string& text) {
  const auto is_plain = [](char letter) {
    return g_ascii_isalnum(letter) || std::string_view("-_./:").find(letter) != std::string::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) {
    return text;
  }
#ifdef G_OS_WIN32
  return '"' + text + '"';  // No path or setting there holds a quote.
#else
  return take_string(g_shell_quote(text.c_str()));
#endif
}

std::string flag_for(GParamSpec* spec, const Settings& settings) {
  const char* const name = spec->name;
  if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
    return format_message(" --%s%s", settings.toggle(name) ? "" : "no-", name);
  }
  const std::string value =
      G_IS_PARAM_SPEC_STRING(spec) ? settings.text(name) : written_value(name, settings);
  return format_message(" --%s %s", name, as_word(value).c_str());
}

}  // namespace

std::optional<std::string> missing_for(std::string_view name, const Settings& settings) {
  const auto* const need = std::ranges::find(needs, name, &Need::name);
  if (need == needs.end() || settings.find(need->other) == nullptr ||
      written_value(need->other, settings) == need->value) {
    return std::nullopt;
  }
  return format_message("--%s=%s", need->other, need->value);
}

std::string command_line_for(const Settings& settings, const std::string& photo,
                             const CommandMap& map) {
  const std::string& operation = settings.operation();
  std::string line =
      format_message("bokeh %s %s -o blurred/", operation.substr(operation.find(':') + 1).c_str(),
                     as_word(photo).c_str());
  if (!map.path.empty()) {
    line.append(" --depth ").append(as_word(map.path));
  }
  line.append(map.is_inverted ? " --invert-depth" : "")
      .append(map.is_ready ? " --no-normalize-depth" : "");
  const Settings defaults(operation.c_str());
  for (GParamSpec* spec : settings.specs()) {
    const std::string_view name = spec->name;
    // The command would change this one for a mask.
    const bool must_be_said =
        name == "focus-on-subject" && stores_map(settings) && !map.path.empty();
    if ((must_be_said || settings.value(name) != defaults.value(name)) &&
        std::ranges::count(only_for_dialogs, name) == 0 && !missing_for(name, settings)) {
      line += flag_for(spec, settings);
    }
  }
  return line;
}

}  // namespace bokeh
