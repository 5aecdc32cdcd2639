#include "glue/places.h"

#include "glue/owned.h"

#ifdef G_OS_WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace bokeh {

#ifdef G_OS_WIN32

namespace {

HMODULE own_module(DWORD flags) {
  HMODULE module = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | flags,
                     reinterpret_cast<LPCWSTR>(&own_module), &module);
  return module;
}

std::string own_folder() {
  constexpr DWORD longest_path = 32768;
  std::u16string path(longest_path, 0);
  GetModuleFileNameW(own_module(GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT),
                     reinterpret_cast<LPWSTR>(path.data()), longest_path - 1);
  const std::string file = take_string(g_utf16_to_utf8(
      reinterpret_cast<const gunichar2*>(path.c_str()), -1, nullptr, nullptr, nullptr));
  return file.empty() ? "" : take_string(g_path_get_dirname(file.c_str()));
}

}  // namespace

void stay_loaded() {
  own_module(GET_MODULE_HANDLE_EX_FLAG_PIN);
}

#else

namespace {

std::string own_folder() {
  Dl_info module{};
  std::string file =
      dladdr(reinterpret_cast<void*>(&own_folder), &module) != 0 ? module.dli_fname : "";
  // A program has the name that it was started by, which may lack its folder or be a link.
  if (!file.ends_with(".so")) {
    const std::string program = take_string(g_file_read_link("/proc/self/exe", nullptr));
    file = program.empty() ? file : program;
  }
  return file.find('/') != std::string::npos ? take_string(g_path_get_dirname(file.c_str())) : "";
}

}  // namespace

void stay_loaded() {
  if (Dl_info module{}; dladdr(reinterpret_cast<void*>(&stay_loaded), &module) != 0) {
    dlopen(module.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
  }
}

#endif

std::string own_path(const std::string& name) {
  const std::string folder = own_folder();
  return folder.empty() ? "" : folder + G_DIR_SEPARATOR + name;
}

std::string user_path(const std::string& name) {
  return take_string(g_build_filename(g_get_user_data_dir(), name.c_str(), nullptr));
}

std::string find_program(const std::string& name) {
  for (const std::string& place :
       {user_path("gimp-bokeh/" + name), g_get_home_dir() + ("/.local/bin/" + name), name}) {
    if (char* const found = g_find_program_in_path(place.c_str())) {
      return take_string(found);
    }
  }
  return name;
}

}  // namespace bokeh
