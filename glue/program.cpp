#include "glue/program.h"

#include "glue/owned.h"

namespace bokeh {

std::string find_program(const char* name) {
  const OwnedMemory<char> own(g_build_filename(g_get_home_dir(), ".local", "bin", name, nullptr));
  for (const char* place : {static_cast<const char*>(own.get()), name}) {
    if (char* const found = g_find_program_in_path(place)) {
      return take_string(found);
    }
  }
  return name;
}

}  // namespace bokeh
