#include "ui/kernel/plot.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <memory>
#include <new>
#include <sstream>
#include <stdexcept>

#include "core/kernel/curve.h"
#include "ui/kernel/chart.h"

namespace bokeh::cli {
namespace {

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;
using Context = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;

// The layout, in pixels or points.
constexpr int page_width = 1180;
constexpr int page_height = 420;
constexpr int disc_side = 300;
constexpr Box curve_box{55, 70, 350, disc_side};
constexpr Box error_box{470, 70, 350, disc_side};
constexpr Box disc_box{855, 70, disc_side, disc_side};
constexpr double headline_y = 28;
constexpr double title_y = 58;

constexpr Colour kernel_colour{0.1, 0.35, 0.75};
constexpr Colour target_colour{0.95, 0.6, 0.1};

// In multiples of the r at which the stop band starts: past the corners of the tap square.
constexpr double chart_extent = 1.6;
constexpr double disc_extent = 1.25;

// Decades of error below the smaller ripple.
constexpr int decades_below = 2;

// Every value that the curve takes, with a margin.
ChartAxis value_axis(const Report& report, double end) {
  constexpr int points = 512;
  double lowest = 0;
  double highest = peak(target_profile(report.goal));
  for (int i = 0; i <= points; ++i) {
    const double value = evaluate(report.design.components, end * i / points);
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  const double margin = (highest - lowest) / 20;
  return linear_axis(lowest - margin, highest + margin);
}

ChartAxis error_axis(const Report& report) {
  const Ripple& ripple = report.design.ripple;
  const double height = peak(target_profile(report.goal));
  const double smaller = std::clamp(std::min(ripple.pass, ripple.stop), 1e-15 * height, height);
  return decade_axis(static_cast<int>(std::floor(std::log10(smaller))) - decades_below,
                     static_cast<int>(std::ceil(std::log10(height))));
}

void draw_charts(cairo_t* cairo, const Report& report) {
  const Band stop = stop_band(report.goal);
  const double end = chart_extent * stop.from;
  const Chart curve(cairo, curve_box, "Kernel (blue) and target (orange)", linear_axis(0, end),
                    value_axis(report, end));
  const Chart error(cairo, error_box, "Error (free in the grey bands)", linear_axis(0, end),
                    error_axis(report));
  const Curve target(target_profile(report.goal));
  const auto target_at = [&](double r) { return r < stop.from ? target.held_at(r) : 0; };
  const auto kernel_at = [&](double r) { return evaluate(report.design.components, r); };
  const auto error_at = [&](double r) { return std::log10(std::abs(kernel_at(r) - target_at(r))); };

  std::vector<Band> bands = pass_bands(report.goal);
  bands.push_back({stop.from, std::min(stop.to, end)});
  double reached = 0;
  for (const Band band : bands) {
    curve.shade(reached, band.from);
    error.shade(reached, band.from);
    curve.draw(target_at, band.from, band.to, target_colour);
    error.draw(error_at, band.from, band.to, kernel_colour);
    reached = band.to;
  }
  curve.shade(reached, end);
  error.shade(reached, end);
  curve.draw(kernel_at, 0, end, kernel_colour);
}

// What a screen shows for a share of white light, near enough.
std::uint32_t grey_pixel(double light) {
  const auto level = std::lround(255 * std::pow(std::clamp(light, 0.0, 1.0), 1 / 2.2));
  return 0x010101U * static_cast<std::uint32_t>(level);
}

// The image of a point, cut off at the tap square as a filter would cut it.
void draw_disc(cairo_t* cairo, const Report& report) {
  constexpr double exposure = 0.8;  // Leaves room for the ripple.
  const double reach = stop_band(report.goal).from;
  const double height = peak(target_profile(report.goal));
  const Surface image(cairo_image_surface_create(CAIRO_FORMAT_RGB24, disc_side, disc_side),
                      cairo_surface_destroy);
  unsigned char* row = cairo_image_surface_get_data(image.get());
  if (row == nullptr) {
    throw std::bad_alloc();
  }
  const auto position = [&](int i) {
    return ((2 * i + 1.0) / disc_side - 1) * disc_extent * reach;
  };
  for (int y = 0; y < disc_side; ++y, row += cairo_image_surface_get_stride(image.get())) {
    for (int x = 0; x < disc_side; ++x) {
      const bool is_inside = std::max(std::abs(position(x)), std::abs(position(y))) <= reach;
      const double light = evaluate(report.design.components, std::hypot(position(x), position(y)));
      const std::uint32_t pixel = grey_pixel(is_inside ? exposure * light / height : 0);
      std::memcpy(row + x * sizeof pixel, &pixel, sizeof pixel);
    }
  }
  cairo_surface_mark_dirty(image.get());
  cairo_set_source_surface(cairo, image.get(), disc_box.x, disc_box.y);
  cairo_rectangle(cairo, disc_box.x, disc_box.y, disc_box.width, disc_box.height);
  cairo_fill(cairo);
  draw_text(cairo, "A point of light, blurred", disc_box.x, title_y);
}

void draw_page(cairo_t* cairo, const Report& report) {
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_paint(cairo);
  cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cairo, 16);
  std::ostringstream text;
  text.precision(3);
  text << headline(report) << ". Ripple: " << report.design.ripple.pass << " inside, "
       << report.design.ripple.stop << " outside";
  draw_text(cairo, text.str(), curve_box.x, headline_y);
  cairo_set_font_size(cairo, 13);
  draw_charts(cairo, report);
  draw_disc(cairo, report);
}

cairo_status_t append(void* bytes, const unsigned char* data, unsigned length) {
  try {
    static_cast<std::string*>(bytes)->append(data, data + length);
    return CAIRO_STATUS_SUCCESS;
  } catch (const std::bad_alloc&) {
    return CAIRO_STATUS_NO_MEMORY;
  }
}

cairo_surface_t* create_surface(PlotType type, std::string& bytes) {
  switch (type) {
    case PlotType::svg:
      return cairo_svg_surface_create_for_stream(append, &bytes, page_width, page_height);
    case PlotType::pdf:
      return cairo_pdf_surface_create_for_stream(append, &bytes, page_width, page_height);
    case PlotType::png:
      break;
  }
  return cairo_image_surface_create(CAIRO_FORMAT_RGB24, page_width, page_height);
}

void check(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) {
    throw std::runtime_error(std::string("cannot draw the plot: ") +
                             cairo_status_to_string(status));
  }
}

}  // namespace

std::string draw_plot(const Report& report, PlotType type) {
  std::string bytes;
  const Surface surface(create_surface(type, bytes), cairo_surface_destroy);
  const Context cairo(cairo_create(surface.get()), cairo_destroy);
  draw_page(cairo.get(), report);
  check(cairo_status(cairo.get()));
  if (type == PlotType::png) {
    check(cairo_surface_write_to_png_stream(surface.get(), append, &bytes));
  }
  cairo_surface_finish(surface.get());
  check(cairo_surface_status(surface.get()));
  return bytes;
}

}  // namespace bokeh::cli
