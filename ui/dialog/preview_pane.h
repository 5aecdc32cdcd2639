// The left of the dialog: the live preview, its buttons, and what went wrong, if anything did.
#pragma once

#include "ui/dialog/brush_panel.h"
#include "ui/dialog/canvas.h"
#include "ui/dialog/signals.h"
#include "ui/preview/preview.h"

namespace bokeh {

// How things stand with the depth map.
struct MapNews {
  bool is_coming = false;
  std::string complaint;
  std::optional<double> horizon = {};  // Where there is one to drag.
};

class PreviewPane {
 public:
  struct Listener {
    // Gets the settings as a click or a drag on the picture has changed them.
    std::function<void(const Settings&)> edited;
    std::function<void(double)> moved_horizon;
    std::function<void(const std::optional<DepthChart>&)> charted;
  };

  // The brush must outlive this.
  PreviewPane(const Scene& scene, const Settings& settings, BrushPanel& brush, Listener listener);

  GtkWidget* widget() const { return box_; }
  void show(const Settings& settings, const Map& map, MapNews news);
  // Call when the brush has been taken, put down or resized.
  void show_brush();
  bool take_key(const GdkEventKey& key) { return canvas_.take_key(key); }

 private:
  Canvas::Listener canvas_listener();
  void click(Place place, bool with_shift);
  std::optional<Grip> grip_under(Point pointer, Rect image) const;
  void drag(Grip grip, Point pointer, Rect image);
  void draw_over(cairo_t* canvas, Rect image) const;
  bool paints() const;
  const char* hint() const;
  GtkWidget* make_toolbar();
  void add_views(GtkWidget* bar);
  GtkWidget* make_error_bar();
  void request();
  void receive(Frame frame);
  void show_status();

  Settings settings_;
  Map map_;
  MapNews news_;
  BrushPanel& brush_;
  Listener listener_;
  unsigned requested_ = 0;
  std::optional<DepthChart> chart_;  // Only while it is that of the last request.
  std::vector<Place> to_take_in_;    // Shift-clicks, which wait for that.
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
