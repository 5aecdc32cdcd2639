// Owners for what GLib hands out.
#pragma once

#include <glib-object.h>

#include <memory>
#include <string>

namespace bokeh {

template <auto release>
struct Releaser {
  template <class T>
  void operator()(T* pointer) const {
    release(pointer);
  }
};

// One reference to a GObject.
template <class Object>
using Owned = std::unique_ptr<Object, Releaser<g_object_unref>>;

// Memory from g_malloc(), such as a string.
template <class T>
using OwnedMemory = std::unique_ptr<T, Releaser<g_free>>;

using OwnedError = std::unique_ptr<GError, Releaser<g_error_free>>;

// Frees the text. Null gives "".
inline std::string take_string(char* text) {
  const OwnedMemory<char> owned(text);
  return text != nullptr ? text : "";
}

}  // namespace bokeh
