// Turns the pointer's path into the text of the `strokes` setting, with undo and redo.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/depth/map/strokes.h"

namespace bokeh {

class Brush {
 public:
  Brush(Size image, std::string strokes) : image_(image), text_(std::move(strokes)) {}

  const std::string& strokes() const { return text_; }

  // `tip` is a stroke without points. With `joins`, the stroke starts where the last one ended.
  // Throws std::runtime_error, in the user's language, if the text cannot be read.
  void begin(depth::Stroke tip, Place place, bool joins);
  // False if the place is too near to the last one to be worth keeping.
  bool extend(Place place);
  // False if the stroke was dropped, since the text has no room for it.
  bool end(Place place);

  // Undoing goes on through the strokes that the brush was given.
  bool can_undo() const { return !done_.empty() || !text_.empty(); }
  bool can_redo() const { return !undone_.empty(); }
  void undo();
  void redo();
  void clear();

 private:
  // What stood, or will stand again, from some letter of the text to its end.
  struct Edit {
    std::size_t start = 0;
    std::string ending = {};
  };

  void exchange(Edit& edit);
  double pixels_to(Place place) const;
  void add(Place place);

  Size image_;
  std::string text_;
  std::optional<depth::Stroke> open_;  // The stroke that is being painted.
  std::optional<Place> last_end_;
  std::vector<Edit> done_;
  std::vector<Edit> undone_;
};

}  // namespace bokeh
