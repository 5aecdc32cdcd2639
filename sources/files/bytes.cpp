#include "sources/files/bytes.h"

#include <gio/gio.h>

#include <algorithm>

#include "glue/i18n.h"
#include "glue/owned.h"

namespace bokeh {
namespace {

constexpr std::size_t megabyte = 1'000'000;
constexpr std::size_t largest_file = 1000 * megabyte;

void check(GError* failure) {
  if (const OwnedError error{failure}) {
    throw FileError(error->message);
  }
}

Owned<GFileInfo> info_of(const std::string& path) {
  if (g_file_test(path.c_str(), G_FILE_TEST_EXISTS) == FALSE) {
    throw FileError(_("it does not exist"));
  }
  // Opening a pipe could wait for ever.
  if (g_file_test(path.c_str(), G_FILE_TEST_IS_REGULAR) == FALSE) {
    throw FileError(_("it is a folder or a device, not a file"));
  }
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  GError* failure = nullptr;
  Owned<GFileInfo> info(g_file_query_info(file.get(), "standard::size,etag::value,id::file",
                                          G_FILE_QUERY_INFO_NONE, nullptr, &failure));
  check(failure);
  return info;
}

std::size_t size_of(const std::string& path) {
  return g_file_info_get_size(info_of(path).get());
}

}  // namespace

void throw_damaged() {
  throw FileError(_("it is damaged, and could not be read"));
}

std::string read_head(const std::string& path, std::size_t most_bytes) {
  std::string bytes(std::min(size_of(path), most_bytes), '\0');
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  GError* failure = nullptr;
  const Owned<GFileInputStream> stream(g_file_read(file.get(), nullptr, &failure));
  check(failure);
  gsize count = 0;
  g_input_stream_read_all(G_INPUT_STREAM(stream.get()), bytes.data(), bytes.size(), &count, nullptr,
                          &failure);
  check(failure);
  if (count == 0) {
    throw FileError(_("it is empty"));
  }
  bytes.resize(count);
  return bytes;
}

std::string read_file(const std::string& path) {
  if (size_of(path) > largest_file) {
    throw FileError(format_message(_("it is too large: over %d MB"),
                                   static_cast<int>(largest_file / megabyte)));
  }
  return read_head(path, largest_file);
}

std::string identity_of(const std::string& path) {
  const Owned<GFileInfo> info = info_of(path);
  std::string identity = path;
  for (const char* const attribute : {"standard::size", "etag::value", "id::file"}) {
    identity += ' ' + take_string(g_file_info_get_attribute_as_string(info.get(), attribute));
  }
  return identity;
}

std::string from_base64(std::string_view text) {
  std::string bytes(text.size() / 4 * 3 + 3, '\0');
  int state = 0;
  guint saved = 0;
  bytes.resize(g_base64_decode_step(text.data(), text.size(),
                                    reinterpret_cast<guchar*>(bytes.data()), &state, &saved));
  return bytes;
}

}  // namespace bokeh
