#include "ui/dialog/swatch_view.h"

#include <exception>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/dialog/toolkit.h"
#include "ui/preview/swatch.h"

namespace bokeh {
namespace {

constexpr int side = 111;

void set_pixels(GtkWidget* image, const ScreenPixels& pixels) {
  const Owned<GdkPixbuf> borrowed(gdk_pixbuf_new_from_data(
      pixels->data(), GDK_COLORSPACE_RGB, TRUE, 8, side, side, 4 * side, nullptr, nullptr));
  const Owned<GdkPixbuf> copy(gdk_pixbuf_copy(borrowed.get()));
  gtk_image_set_from_pixbuf(GTK_IMAGE(image), copy.get());
}

}  // namespace

SwatchView::SwatchView() : image_(gtk_image_new()) {
  gtk_widget_set_size_request(image_, side, side);
  gimp_help_set_help_data(image_, _("The shape that a point of light takes"), nullptr);
}

void SwatchView::show(const Settings& settings) {
  const Settings lens = swatch_lens(settings);
  if (lens_ == lens) {
    return;
  }
  lens_ = lens;
  worker_.submit([this, lens] {
    try {
      mailbox_.post([this, pixels = draw_swatch(lens, side)] { set_pixels(image_, pixels); });
    } catch (const std::exception& error) {
      g_warning("%s", error.what());
    }
  });
}

}  // namespace bokeh
