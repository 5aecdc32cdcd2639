#include "core/depth/map/strokes.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

#include "core/kernel/text.h"

namespace bokeh::depth {
namespace {

constexpr std::string_view heading = "1:";
constexpr std::array<std::string_view, 3> kind_names{"sharp", "blur", "erase"};
// A stroke may run off the picture, by as much as the picture's size.
constexpr double least_coordinate = -1;
constexpr double most_coordinate = 2;
// Sizes and places are written in these steps. The second is a tenth of a pixel in 10,000.
constexpr double size_steps = 1e3;
constexpr double place_steps = 1e5;

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view spaces = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

// Takes all up to the next separator off the text.
std::string_view take(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return trimmed(part);
}

std::optional<Stroke> read_stroke(std::string_view text) {
  const auto* const kind = std::ranges::find(kind_names, take(text, ','));
  bool is_good = kind != kind_names.end();
  const auto number = [&](double least, double most) {
    const double value = parse_number(take(text, ',')).value_or(NAN);
    is_good = is_good && value >= least && value <= most;
    return value;
  };
  Stroke stroke{static_cast<StrokeKind>(kind - kind_names.begin()),
                number(1 / size_steps, largest_stroke_size), number(0, 1)};
  const double snap = number(0, 1);
  stroke.snaps = snap == 1;
  do {
    stroke.points.push_back(
        {number(least_coordinate, most_coordinate), number(least_coordinate, most_coordinate)});
  } while (is_good && !text.empty());
  return is_good && (snap == 0 || snap == 1) ? std::optional(stroke) : std::nullopt;
}

// The picture counts as a square.
bool is_too_much_paint(const std::vector<Stroke>& strokes) {
  double crossings = 0;
  double coats = 0;
  for (const Stroke& stroke : strokes) {
    double length = 0;
    for (std::size_t i = 1; i < stroke.points.size(); ++i) {
      const double across = stroke.points[i].x - stroke.points[i - 1].x;
      const double down = stroke.points[i].y - stroke.points[i - 1].y;
      length += std::sqrt(across * across + down * down);
    }
    const double width = std::min(2 * stroke.size / 1000, 1.0);
    crossings += length;
    coats += (length + width) * width;
  }
  return crossings > most_crossings || coats > most_coats;
}

void write_number(double number, double steps, std::string& text) {
  std::array<char, 32> digits{};
  const auto written = std::to_chars(digits.data(), digits.data() + digits.size(),
                                     std::round(number * steps) / steps, std::chars_format::fixed);
  text.append(1, ',').append(digits.data(), written.ptr);
}

}  // namespace

std::vector<Stroke> read_strokes(std::string_view text) {
  using Cause = BadStrokes::Cause;
  text = trimmed(text);
  if (text.size() > std::size_t{most_stroke_mebibytes} << 20U) {
    throw BadStrokes(Cause::too_long);
  }
  if (!text.empty() && !text.starts_with(heading)) {
    const std::size_t digits = text.find_first_not_of("0123456789");
    const bool has_version =
        digits > 0 && digits < text.size() && text[digits] == ':' && text[0] != '0';
    throw BadStrokes(has_version ? Cause::newer_version : Cause::no_version);
  }
  take(text, ':');
  std::vector<Stroke> strokes;
  while (!text.empty()) {
    const std::string_view own = take(text, ';');
    std::optional<Stroke> stroke = read_stroke(own);
    if (!stroke) {
      throw BadStrokes(Cause::bad_stroke, strokes.size() + 1, printable(own));
    }
    if (strokes.size() == most_strokes) {
      throw BadStrokes(Cause::too_long);
    }
    strokes.push_back(std::move(*stroke));
  }
  if (is_too_much_paint(strokes)) {
    throw BadStrokes(Cause::too_much_paint);
  }
  return strokes;
}

std::string with_stroke(std::string text, const Stroke& stroke) {
  if (const std::string_view own = trimmed(text); own.empty()) {
    text = heading;
  } else if (own != heading && !own.ends_with(';')) {
    text += ';';
  }
  text += kind_names.at(static_cast<std::size_t>(stroke.kind));
  write_number(std::clamp(stroke.size, 1 / size_steps, largest_stroke_size), size_steps, text);
  write_number(std::clamp(stroke.strength, 0.0, 1.0), size_steps, text);
  write_number(stroke.snaps ? 1 : 0, 1, text);
  for (const Place point : stroke.points) {
    write_number(std::clamp(point.x, least_coordinate, most_coordinate), place_steps, text);
    write_number(std::clamp(point.y, least_coordinate, most_coordinate), place_steps, text);
  }
  return text;
}

std::string write_strokes(const std::vector<Stroke>& strokes) {
  std::string text;
  for (const Stroke& stroke : strokes) {
    text = with_stroke(std::move(text), stroke);
  }
  return text;
}

std::vector<Stroke> moved(std::vector<Stroke> strokes, const Affine& to_frame, double size_scale) {
  for (Stroke& stroke : strokes) {
    stroke.size *= size_scale;
    std::ranges::transform(stroke.points, stroke.points.begin(), to_frame);
  }
  return strokes;
}

}  // namespace bokeh::depth
