#include "glue/i18n.h"

#include <cstdarg>

#include "glue/owned.h"

namespace bokeh {

std::string locale_folder() {
  std::string own = take_string(g_build_filename(g_get_user_data_dir(), "locale", nullptr));
  // Any language will do: GIMP 2.10 remembers the folder when its language is changed.
  const std::unique_ptr<GDir, Releaser<g_dir_close>> languages(g_dir_open(own.c_str(), 0, nullptr));
  while (const char* language = languages ? g_dir_read_name(languages.get()) : nullptr) {
    const OwnedMemory<char> catalogue(
        g_build_filename(own.c_str(), language, "LC_MESSAGES", GETTEXT_PACKAGE ".mo", nullptr));
    if (g_file_test(catalogue.get(), G_FILE_TEST_EXISTS) != FALSE) {
      return own;
    }
  }
  return BOKEH_LOCALEDIR;
}

void bind_translations() {
  bindtextdomain(GETTEXT_PACKAGE, locale_folder().c_str());
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}

std::string format_message(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const OwnedMemory<char> message(g_strdup_vprintf(format, arguments));
  va_end(arguments);
  return message.get();
}

}  // namespace bokeh
