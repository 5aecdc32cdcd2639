#include "ui/settings/camera.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/kernel/text.h"
#include "glue/i18n.h"

namespace bokeh {
namespace {

constexpr std::array<double, 31> third_stops{0.7, 0.8, 0.9, 1,   1.1, 1.2, 1.4, 1.6, 1.8, 2,   2.2,
                                             2.5, 2.8, 3.2, 3.5, 4,   4.5, 5,   5.6, 6.3, 7.1, 8,
                                             9,   10,  11,  13,  14,  16,  18,  20,  22};

// In millimetres. Sensors' longer sides lie between these two, from a phone's to medium format.
constexpr double least_sensor = 3;
constexpr double largest_sensor = 60;
constexpr double full_frame = 36;
// A shorter lens is a phone's or a compact camera's, and says nothing without its sensor's size.
constexpr double shortest_system_lens = 10;

// A number or a fraction. EXIF has 0 for what is not known, and so has this.
double number_in(std::string_view metadata, std::string_view name) {
  const std::string_view text = tag_in(metadata, name);
  const std::size_t slash = text.find('/');
  const double above = parse_number(text.substr(0, slash)).value_or(0);
  const double below =
      slash == std::string_view::npos ? 1 : parse_number(text.substr(slash + 1)).value_or(0);
  return above > 0 && below > 0 ? above / below : 0;
}

// The longer side in millimetres, or 0.
double sensor_in(std::string_view metadata) {
  // The units are numbered from 2: inches, centimetres and millimetres.
  const double unit = number_in(metadata, "Exif.Photo.FocalPlaneResolutionUnit");
  const double millimetres = unit == 3 ? 10 : unit == 4 ? 1 : 25.4;
  const double pixels = std::max(number_in(metadata, "Exif.Photo.PixelXDimension"),
                                 number_in(metadata, "Exif.Photo.PixelYDimension"));
  const double per_unit = number_in(metadata, "Exif.Photo.FocalPlaneXResolution");
  const double side = per_unit > 0 ? millimetres * pixels / per_unit : 0;
  return side >= least_sensor && side <= largest_sensor ? side : 0;
}

// As on a full-frame sensor, or 0.
double focal_length_in(std::string_view metadata) {
  if (const double given = number_in(metadata, "Exif.Photo.FocalLengthIn35mmFilm"); given > 0) {
    return given;
  }
  const double own = number_in(metadata, "Exif.Photo.FocalLength");
  if (const double sensor = sensor_in(metadata); sensor > 0) {
    return own * full_frame / sensor;
  }
  return own >= shortest_system_lens ? own : 0;
}

// What lies outside the range, as EXIF's mark for infinity does, is no place to start from.
bool set_if_in_range(const char* name, double number, Settings& settings) {
  const GParamSpecDouble* const range = G_PARAM_SPEC_DOUBLE(settings.find(name));
  const bool is_inside = number >= range->minimum && number <= range->maximum;
  if (is_inside) {
    settings.set(name, number);
  }
  return is_inside;
}

}  // namespace

std::span<const double> f_stops() {
  return third_stops;
}

std::size_t nearest_f_stop(double f_number) {
  const auto distance = [f_number](double stop) { return std::abs(std::log(stop / f_number)); };
  return std::ranges::min_element(third_stops, {}, distance) - third_stops.begin();
}

std::string write_f_stop(double f_number) {
  return format_message("f/%.3g", f_number);
}

std::optional<double> read_f_stop(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("fF/ "), text.size()));
  return parse_number(text);
}

std::string_view tag_in(std::string_view metadata, std::string_view name) {
  const std::string opening = "<tag name=\"" + std::string(name) + "\">";
  const std::size_t start = metadata.find(opening);
  if (start == std::string_view::npos) {
    return {};
  }
  metadata.remove_prefix(start + opening.size());
  return metadata.substr(0, metadata.find('<'));
}

void take_camera_from(std::string_view metadata, Settings& settings) {
  if (settings.find("focal-length") == nullptr) {
    return;
  }
  set_if_in_range("focal-length", std::round(focal_length_in(metadata)), settings);
  for (const char* name : {"Exif.Photo.SubjectDistance", "Xmp.aux.ApproximateFocusDistance"}) {
    const double centimetres = std::round(100 * number_in(metadata, name));
    if (set_if_in_range("subject-distance", centimetres / 100, settings)) {
      break;
    }
  }
}

}  // namespace bokeh
