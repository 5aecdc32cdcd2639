#include "ui/bokeh/operations.h"

#include <gegl.h>

#include <mutex>
#include <utility>

#include "glue/places.h"
#include "ui/bokeh/paths.h"

namespace bokeh::command {
namespace {

#if defined(G_OS_WIN32)
constexpr const char* module_file = "bokeh.dll";
#elif defined(__APPLE__)
constexpr const char* module_file = "bokeh.dylib";
#else
constexpr const char* module_file = "bokeh.so";
#endif

std::mutex warnings_mutex;
std::vector<std::string> warnings;

// A warning starts with the operation's name, which a user of the command has never typed.
void keep_warning(const char* /*domain*/, GLogLevelFlags /*level*/, const char* message,
                  gpointer /*data*/) {
  const std::string_view text = message;
  const std::size_t colon = text.starts_with("bokeh:") ? text.find(": ") : std::string::npos;
  const std::lock_guard lock(warnings_mutex);
  warnings.emplace_back(colon != std::string::npos ? text.substr(colon + 2) : text);
}

// GEGL searches only two folders, and neither if GEGL_PATH is set. The module may also lie in an
// unpacked download, in the folder of a build, or under another prefix.
void find_module() {
  for (const std::string& folder :
       {own_path("."), own_path("../../plugin/gegl"), user_path("gegl-0.4/plug-ins"),
        user_path("gegl-0.4/plug-ins/gimp-bokeh"), std::string(BOKEH_MODULE_DIR)}) {
    if (gegl_has_operation("bokeh:portrait") == FALSE && !folder.empty() &&
        exists(inside(folder, module_file))) {
      gegl_load_module_directory(folder.c_str());
    }
  }
}

}  // namespace

void start_gegl() {
  gegl_init(nullptr, nullptr);
  find_module();
  g_log_set_handler("Bokeh", G_LOG_LEVEL_WARNING, keep_warning, nullptr);
}

std::vector<std::string> take_operations_warnings() {
  const std::lock_guard lock(warnings_mutex);
  return std::exchange(warnings, {});
}

}  // namespace bokeh::command
