// Messages in the user's language.
#pragma once

#include <glib.h>

#include <string>

// glib/gi18n-lib.h gives _() to translate a string, and N_() to mark one that is translated later.
#include <glib/gi18n-lib.h>

namespace bokeh {

// Where the catalogues are: beside the module or in the user's own data folder if they are
// installed there, and else under the prefix of the build.
std::string locale_folder();

// Finds the catalogues. Call it before the first _().
void bind_translations();

// As printf(), for messages whose format is translated.
std::string format_message(const char* format, ...) G_GNUC_PRINTF(1, 2);

}  // namespace bokeh
