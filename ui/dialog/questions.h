// The small windows in which the dialog asks for one thing. Each waits for its answer.
#pragma once

#include <gtk/gtk.h>

#include <optional>
#include <string>

namespace bokeh {

// `asker` is any widget of the dialog. All but the last give nothing, or false, after Cancel.
std::optional<std::string> ask_for_name(GtkWidget* asker, const char* title,
                                        const std::string& suggestion);
std::optional<std::string> ask_for_file(GtkWidget* asker, const char* title);
bool confirm(GtkWidget* asker, const std::string& question, const char* verb);
void tell_of_failure(GtkWidget* asker, const std::string& reason);

}  // namespace bokeh
