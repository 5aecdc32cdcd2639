#include "ui/preview/picture.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "glue/rectangle.h"
#include "glue/workers.h"

namespace bokeh {
namespace {

// A band of this many pixels stays in the processor's cache, and outweighs handing it to a thread.
constexpr int band_pixels = 1 << 15;

const Babl* pixel_format(const Buffer& buffer) {
  return babl_format_with_space("RGBA float", gegl_buffer_get_format(buffer.get()));
}

// The two samples around a position, and the share of the second.
struct Between {
  int first = 0;
  int second = 0;
  float share = 0;
};

Between locate(int pixel, double scale, int low, int high, bool smooth) {
  const double position = std::clamp<double>((pixel + 0.5) / scale - 0.5, low, high - 1);
  const int first = static_cast<int>(smooth ? std::floor(position) : std::round(position));
  return {first, std::min(first + 1, high - 1), smooth ? static_cast<float>(position - first) : 0};
}

}  // namespace

Buffer share(GeglBuffer* buffer) {
  return buffer != nullptr ? Buffer(buffer, g_object_unref) : nullptr;
}

Buffer make_buffer(Rect extent, const Babl* format) {
  const GeglRectangle rectangle = to_gegl(extent);
  return share(gegl_buffer_new(&rectangle, format));
}

Rect extent_of(const Buffer& buffer) {
  return from_gegl(*gegl_buffer_get_extent(buffer.get()));
}

void for_bands(Rect area, const std::function<void(Rect)>& job) {
  if (area.empty()) {
    return;
  }
  const int rows = std::max(1, band_pixels / area.width);
  run_on_gegl_threads((area.height + rows - 1) / rows, [&](std::size_t band) {
    job(intersect(area, {area.x, area.y + static_cast<int>(band) * rows, area.width, rows}));
  });
}

Picture read_picture(const Buffer& buffer, Rect area) {
  Picture picture(area);
  for_bands(area, [&](Rect band) {
    const GeglRectangle rectangle = to_gegl(band);
    gegl_buffer_get(buffer.get(), &rectangle, 1, pixel_format(buffer), &picture.at(band.x, band.y),
                    GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  });
  return picture;
}

void write_picture(const Picture& picture, const Buffer& buffer) {
  for_bands(picture.area(), [&](Rect band) {
    const GeglRectangle rectangle = to_gegl(band);
    gegl_buffer_set(buffer.get(), &rectangle, 0, pixel_format(buffer), &picture.at(band.x, band.y),
                    GEGL_AUTO_ROWSTRIDE);
  });
}

Picture premultiplied(Picture picture) {
  for_pixels(picture.area(), [&picture](int x, int y) {
    Pixel& pixel = picture.at(x, y);
    const auto [r, g, b, a] = pixel;
    pixel = std::isfinite(r + g + b + a) ? Pixel{r * a, g * a, b * a, a} : Pixel{};
  });
  return picture;
}

Rect cells_touching(Rect pixels, int factor) {
  const Rect whole = snap(pixels, {factor, factor});
  return {whole.x / factor, whole.y / factor, whole.width / factor, whole.height / factor};
}

Rect pixels_of(Rect cells, int factor) {
  return {cells.x * factor, cells.y * factor, cells.width * factor, cells.height * factor};
}

void shrink_into(const Picture& picture, int factor, Picture& cells) {
  for_pixels(cells_touching(picture.area(), factor), [&](int i, int j) {
    const Rect cell = intersect(pixels_of({i, j, 1, 1}, factor), picture.area());
    const float share = 1 / static_cast<float>(cell.count());
    Pixel mean{};
    for (int y = cell.y; y < cell.bottom(); ++y) {
      for (int x = cell.x; x < cell.right(); ++x) {
        add_scaled(picture.at(x, y), share, mean);
      }
    }
    cells.at(i, j) = mean;
  });
}

Picture scaled(const Picture& picture, double scale, Rect area, bool smooth) {
  const Rect from = picture.area();
  std::vector<Between> columns;
  std::vector<Between> rows;
  for (int x = area.x; x < area.right(); ++x) {
    columns.push_back(locate(x, scale, from.x, from.right(), smooth));
  }
  for (int y = area.y; y < area.bottom(); ++y) {
    rows.push_back(locate(y, scale, from.y, from.bottom(), smooth));
  }
  Picture result(area);
  for_pixels(area, [&](int x, int y) {
    const Between& column = columns[x - area.x];
    const Between& row = rows[y - area.y];
    const auto along = [&](int line) {
      return mix(picture.at(column.first, line), picture.at(column.second, line), column.share);
    };
    result.at(x, y) = mix(along(row.first), along(row.second), row.share);
  });
  return result;
}

}  // namespace bokeh
