// The left of the dialog: the live preview, its buttons, and what went wrong, if anything did.
#pragma once

#include "ui/dialog/canvas.h"
#include "ui/dialog/signals.h"
#include "ui/preview/preview.h"

namespace bokeh {

// How things stand with the depth map.
struct MapNews {
  bool is_coming = false;
  std::string complaint;
};

class PreviewPane {
 public:
  // `edited` gets the settings as a click or a drag on the picture has changed them.
  PreviewPane(const Scene& scene, const Settings& settings,
              std::function<void(const Settings&)> edited);

  GtkWidget* widget() const { return box_; }
  void show(const Settings& settings, const Map& map, MapNews news);

 private:
  Canvas::Listener listener();
  GtkWidget* make_toolbar();
  void add_views(GtkWidget* bar);
  GtkWidget* make_error_bar();
  void request();
  void receive(Frame frame);
  void show_status();

  Settings settings_;
  Map map_;
  MapNews news_;
  std::function<void(const Settings&)> edited_;
  bool is_exact_ = false;
  std::string error_;
  Canvas canvas_;
  GtkWidget* box_;
  GtkWidget* zoom_label_ = gtk_label_new(nullptr);
  GtkWidget* status_ = gtk_label_new(nullptr);
  GtkWidget* error_label_ = gtk_label_new(nullptr);
  GtkWidget* error_bar_ = nullptr;
  GtkWidget* guides_ = nullptr;
  GtkWidget* before_ = nullptr;
  GtkWidget* after_ = nullptr;
  GtkWidget* depth_ = nullptr;
  Mailbox mailbox_;
  Preview preview_;
};

}  // namespace bokeh
