// The `strokes` property: what was brushed on a map, as text. Users' files hold this format, so it
// is read forever. docs/depth-sources.md defines it.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/plane/affine.h"

namespace bokeh::depth {

enum class StrokeKind { sharp, blur, erase };

struct Stroke {
  StrokeKind kind = StrokeKind::sharp;
  double size = 20;  // The brush's radius, in thousandths of the shorter side.
  double strength = 1;
  bool snaps = true;
  std::vector<Place> points = {};  // There is at least one.

  bool operator==(const Stroke&) const = default;
};

// A stroke every three seconds for eight hours comes to half of the first.
inline constexpr std::size_t most_strokes = 20'000;
inline constexpr int most_stroke_mebibytes = 8;
inline constexpr double largest_stroke_size = 1000;
// These bound the time that strokes take. All together may cross the picture so often, and cover it
// so often.
inline constexpr int most_crossings = 20'000;
inline constexpr int most_coats = 2'000;

class BadStrokes : public std::runtime_error {
 public:
  enum class Cause { no_version, newer_version, too_long, too_much_paint, bad_stroke };

  explicit BadStrokes(Cause cause, std::size_t number = 0, std::string_view text = {})
      : std::runtime_error("the strokes cannot be read"),
        cause(cause),
        number(number),
        text(text) {}

  Cause cause;
  std::size_t number;  // Of the bad stroke, from 1.
  std::string text;
};

// Throws BadStrokes.
std::vector<Stroke> read_strokes(std::string_view text);
// The text of some strokes, with one more.
std::string with_stroke(std::string text, const Stroke& stroke);
std::string write_strokes(const std::vector<Stroke>& strokes);

// The strokes in another frame, in which their sizes count so many times as much.
std::vector<Stroke> moved(std::vector<Stroke> strokes, const Affine& to_frame, double size_scale);

}  // namespace bokeh::depth
