#include "ui/dialog/swatch_view.h"

#include <exception>

#include "glue/owned.h"
#include "ui/dialog/toolkit.h"
#include "ui/preview/swatch.h"

namespace bokeh {
namespace {

void set_pixels(GtkWidget* image, const ScreenPixels& pixels, int side) {
  const Owned<GdkPixbuf> borrowed(gdk_pixbuf_new_from_data(
      pixels->data(), GDK_COLORSPACE_RGB, TRUE, 8, side, side, 4 * side, nullptr, nullptr));
  const Owned<GdkPixbuf> copy(gdk_pixbuf_copy(borrowed.get()));
  gtk_image_set_from_pixbuf(GTK_IMAGE(image), copy.get());
}

}  // namespace

SwatchView::SwatchView(int side) : side_(side), image_(gtk_image_new()) {
  // An empty image would be a little smaller, and the window would shift when the picture came.
  set_pixels(image_, std::make_shared<std::vector<std::uint8_t>>(std::size_t{4} * side * side),
             side);
}

void SwatchView::show(const Settings& settings) {
  const Settings lens = swatch_lens(settings);
  if (lens_ == lens) {
    return;
  }
  lens_ = lens;
  worker_.submit([this, lens] {
    try {
      mailbox_.post(
          [this, pixels = draw_swatch(lens, side_)] { set_pixels(image_, pixels, side_); });
    } catch (const std::exception& error) {
      g_warning("%s", error.what());
    }
  });
}

}  // namespace bokeh
