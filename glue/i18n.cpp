#include "glue/i18n.h"

#include <cstdarg>

#include "glue/owned.h"
#include "glue/places.h"

namespace bokeh {

namespace {

// Any language will do: GIMP 2.10 remembers the folder when its language is changed.
bool has_catalogues(const std::string& folder) {
  const std::unique_ptr<GDir, Releaser<g_dir_close>> languages(
      g_dir_open(folder.c_str(), 0, nullptr));
  while (const char* language = languages ? g_dir_read_name(languages.get()) : nullptr) {
    const OwnedMemory<char> catalogue(
        g_build_filename(folder.c_str(), language, "LC_MESSAGES", GETTEXT_PACKAGE ".mo", nullptr));
    if (g_file_test(catalogue.get(), G_FILE_TEST_EXISTS) != FALSE) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::string locale_folder() {
  // The first is beside the module on Windows, and the second is the same as a plug-in sees it.
  for (const std::string& folder :
       {own_path("locale"), user_path("gegl-0.4/plug-ins/gimp-bokeh/locale"),
        user_path("locale")}) {
    if (!folder.empty() && has_catalogues(folder)) {
      return folder;
    }
  }
  return BOKEH_LOCALEDIR;
}

void bind_translations() {
#ifdef G_OS_WIN32
  // This gives the folder's short name where its letters need that. wbindtextdomain() would take
  // any name, but gettext 0.21 confuses catalogues once that is mixed with other libraries'
  // bindtextdomain().
  const OwnedMemory<char> folder(g_win32_locale_filename_from_utf8(locale_folder().c_str()));
  bindtextdomain(GETTEXT_PACKAGE, folder.get());
#else
  bindtextdomain(GETTEXT_PACKAGE, locale_folder().c_str());
#endif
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
