// What the users of exiv2 share.
#pragma once

#include <exiv2/exiv2.hpp>

#include <mutex>
#include <string>

#include "sources/files/bytes.h"

namespace bokeh::command {

// exiv2 has one register of XMP namespaces, in which a prefix of one file would take on its meaning
// in the last. So it is used by one thread at a time, and starts afresh for each.
class Exiv2Lock {
 public:
  Exiv2Lock() : lock_(mutex()) { Exiv2::LogMsg::setLevel(Exiv2::LogMsg::mute); }
  Exiv2Lock(const Exiv2Lock&) = delete;
  Exiv2Lock& operator=(const Exiv2Lock&) = delete;
  ~Exiv2Lock() { Exiv2::XmpParser::terminate(); }

 private:
  static std::mutex& mutex() {
    static std::mutex mutex;
    return mutex;
  }

  std::lock_guard<std::mutex> lock_;
};

inline const Exiv2::byte* bytes_of(Bytes bytes) {
  return reinterpret_cast<const Exiv2::byte*>(bytes.data());
}

// Erases the tags that pass a test, and says whether there were any.
template <class Tags, class Test>
bool erase_tags(Tags& tags, const Test& passes) {
  const auto count = tags.count();
  for (auto tag = tags.begin(); tag != tags.end();) {
    tag = passes(*tag) ? tags.erase(tag) : std::next(tag);
  }
  return tags.count() != count;
}

}  // namespace bokeh::command
