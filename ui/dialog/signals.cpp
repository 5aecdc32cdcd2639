#include "ui/dialog/signals.h"

#include <exception>
#include <utility>

namespace bokeh {
namespace {

using Handler = std::function<void()>;
using PointerHandler = std::function<void(gpointer)>;
using KeyHandler = std::function<bool(const GdkEventKey&)>;

template <class Function, class... Arguments>
void call(gpointer function, const Arguments&... arguments) {
  try {
    (*static_cast<Function*>(function))(arguments...);
  } catch (const std::exception& error) {
    g_message("%s", error.what());
  }
}

template <class Function>
void release(gpointer function, GClosure* /*closure*/) {
  delete static_cast<Function*>(function);
}

void call_handler(gpointer handler) {
  call<Handler>(handler);
}

gboolean call_pointer_handler(gpointer handler, gpointer argument) {
  call<PointerHandler>(handler, argument);
  return TRUE;
}

gboolean call_key_handler(gpointer handler, const GdkEventKey* key) {
  bool is_taken = true;
  Handler step = [&] { is_taken = (*static_cast<KeyHandler*>(handler))(*key); };
  call<Handler>(&step);
  return is_taken ? TRUE : FALSE;
}

gboolean call_job(gpointer job) {
  call<Handler>(job);
  release<Handler>(job, nullptr);
  return G_SOURCE_REMOVE;
}

}  // namespace

void on_signal(gpointer object, const char* signal, Handler handler) {
  g_signal_connect_data(object, signal, G_CALLBACK(call_handler), new Handler(std::move(handler)),
                        release<Handler>, G_CONNECT_SWAPPED);
}

void after_signal(GtkWidget* widget, const char* signal, PointerHandler handler) {
  g_signal_connect_closure(
      widget, signal,
      g_cclosure_new_swap(G_CALLBACK(call_pointer_handler), new PointerHandler(std::move(handler)),
                          release<PointerHandler>),
      TRUE);
}

void on_event(GtkWidget* widget, const char* signal, std::function<void(const GdkEvent&)> handler) {
  after_signal(widget, signal, [handler = std::move(handler)](gpointer event) {
    handler(*static_cast<const GdkEvent*>(event));
  });
}

void on_key(GtkWidget* window, const char* signal, KeyHandler handler) {
  g_signal_connect_data(window, signal, G_CALLBACK(call_key_handler),
                        new KeyHandler(std::move(handler)), release<KeyHandler>, G_CONNECT_SWAPPED);
}

void Mailbox::post(Handler job) const {
  auto* letter = new Handler([alive = std::weak_ptr(alive_), job = std::move(job)] {
    if (!alive.expired()) {
      job();
    }
  });
  // Ahead of redrawing, so that a picture never waits for the end of a drag.
  g_idle_add_full(G_PRIORITY_DEFAULT, call_job, letter, nullptr);
}

}  // namespace bokeh
