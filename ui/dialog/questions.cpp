#include "ui/dialog/questions.h"

#include <memory>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/dialog/layout.h"

namespace bokeh {
namespace {

using Window = std::unique_ptr<GtkWidget, Releaser<gtk_widget_destroy>>;

constexpr int name_characters = 32;

GtkWindow* window_of(GtkWidget* widget) {
  return GTK_WINDOW(gtk_widget_get_toplevel(widget));
}

bool is_accepted(const Window& window) {
  gtk_dialog_set_default_response(GTK_DIALOG(window.get()), GTK_RESPONSE_OK);
  return gtk_dialog_run(GTK_DIALOG(window.get())) == GTK_RESPONSE_OK;
}

Window message_window(GtkWidget* asker, GtkMessageType type, const std::string& text) {
  return Window(gtk_message_dialog_new(window_of(asker), GTK_DIALOG_MODAL, type, GTK_BUTTONS_NONE,
                                       "%s", text.c_str()));
}

}  // namespace

std::optional<std::string> ask_for_name(GtkWidget* asker, const char* title,
                                        const std::string& suggestion) {
  const Window window(gtk_dialog_new_with_buttons(title, window_of(asker), GTK_DIALOG_MODAL,
                                                  _("_Cancel"), GTK_RESPONSE_CANCEL, _("_OK"),
                                                  GTK_RESPONSE_OK, nullptr));
  GtkWidget* const field = gtk_entry_new();
  gtk_entry_set_text(GTK_ENTRY(field), suggestion.c_str());
  gtk_entry_set_width_chars(GTK_ENTRY(field), name_characters);
  gtk_entry_set_activates_default(GTK_ENTRY(field), TRUE);
  GtkWidget* const row = labelled(_("_Name:"), field);
  gtk_container_set_border_width(GTK_CONTAINER(row), border);
  pack(gtk_dialog_get_content_area(GTK_DIALOG(window.get())), row);
  gtk_widget_show_all(row);
  if (!is_accepted(window)) {
    return std::nullopt;
  }
  return gtk_entry_get_text(GTK_ENTRY(field));
}

std::optional<std::string> ask_for_file(GtkWidget* asker, const char* title) {
  const Window window(gtk_file_chooser_dialog_new(
      title, window_of(asker), GTK_FILE_CHOOSER_ACTION_OPEN, _("_Cancel"), GTK_RESPONSE_CANCEL,
      _("_OK"), GTK_RESPONSE_OK, nullptr));
  if (!is_accepted(window)) {
    return std::nullopt;
  }
  return take_string(gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(window.get())));
}

bool confirm(GtkWidget* asker, const std::string& question, const char* verb) {
  const Window window = message_window(asker, GTK_MESSAGE_QUESTION, question);
  gtk_dialog_add_buttons(GTK_DIALOG(window.get()), _("_Cancel"), GTK_RESPONSE_CANCEL, verb,
                         GTK_RESPONSE_OK, nullptr);
  return is_accepted(window);
}

void tell_of_failure(GtkWidget* asker, const std::string& reason) {
  const Window window = message_window(asker, GTK_MESSAGE_WARNING, reason);
  gtk_dialog_add_button(GTK_DIALOG(window.get()), _("_OK"), GTK_RESPONSE_OK);
  is_accepted(window);
}

}  // namespace bokeh
