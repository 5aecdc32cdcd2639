// Connects GTK's signals to C++ functions, and keeps their exceptions out of GTK.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <memory>

namespace bokeh {

// For a signal whose arguments do not matter and that returns nothing.
void on_signal(gpointer object, const char* signal, std::function<void()> handler);

// For a signal with one pointer that returns whether it was handled. The handler runs after the
// widget's own, and the signal goes no further.
void after_signal(GtkWidget* widget, const char* signal, std::function<void(gpointer)> handler);
// The same for an event.
void on_event(GtkWidget* widget, const char* signal, std::function<void(const GdkEvent&)> handler);

// For a window's key event. The handler runs before any widget sees the key, and gives whether it
// has taken it.
void on_key(GtkWidget* window, const char* signal, std::function<bool(const GdkEventKey&)> handler);

// Lets other threads hand jobs to the interface thread. Those still waiting end with the mailbox.
class Mailbox {
 public:
  void post(std::function<void()> job) const;

 private:
  std::shared_ptr<bool> alive_ = std::make_shared<bool>(true);
};

}  // namespace bokeh
