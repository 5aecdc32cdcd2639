// An X display of its own, to be looked at and typed on.
#pragma once

#include <functional>

#include "tests/gimp/session.h"

namespace bokeh {

// Polls, and throws if the condition does not come true in a time that a loaded machine needs.
void wait_until(const std::string& what, const std::function<bool()>& condition);

class Desktop {
 public:
  Desktop();

  const std::string& display() const { return display_; }

  // Waits for a window whose title matches, and gives it the keyboard.
  void switch_to(const std::string& title_pattern);
  // Keys by xdotool's names, such as "ctrl+z".
  void press(const std::vector<std::string>& keys);
  void click(int x, int y);
  void drag(int x, int y, int to_x, int to_y);
  // Waits until the screen shows these pixels, and returns where.
  Rect wait_for(const std::string& what, const Buffer& picture);

 private:
  std::string run(const std::vector<std::string>& command) const;

  Child server_;
  std::string display_;
  Child window_manager_;
};

}  // namespace bokeh
