// Libraries that are loaded when they are first needed, so that all else runs without them.
#pragma once

#include <gmodule.h>

#include <initializer_list>
#include <string>

namespace bokeh {

// It is never unloaded, since such libraries keep global state.
class Library {
 public:
  // Takes the first of these files that can be loaded. Empty names are passed over.
  Library(std::initializer_list<std::string> names) {
    for (const std::string& name : names) {
      if (module_ == nullptr && !name.empty()) {
        module_ = g_module_open(name.c_str(), G_MODULE_BIND_LOCAL);
      }
    }
  }

  // Null if the library or the function is missing.
  template <class Function>
  Function* find(const char* name) const {
    void* address = nullptr;
    return module_ != nullptr && g_module_symbol(module_, name, &address) != FALSE
               ? reinterpret_cast<Function*>(address)
               : nullptr;
  }

  // Throws an Error with this message instead.
  template <class Function, class Error>
  Function* require(const char* name, const char* message) const {
    Function* const found = find<Function>(name);
    return found != nullptr ? found : throw Error(message);
  }

 private:
  GModule* module_ = nullptr;
};

}  // namespace bokeh
