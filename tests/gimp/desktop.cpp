#include "tests/gimp/desktop.h"

#include <chrono>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <thread>

namespace bokeh {
namespace {

constexpr Size screen{1280, 900};
constexpr std::chrono::seconds patience{120};
constexpr std::chrono::milliseconds poll_interval{50};
constexpr int rounding = 2;  // 8-bit levels

// Both hold rows of 8-bit RGB.
bool shows_at(const std::string& shot, Rect place, const std::vector<std::uint8_t>& picture) {
  auto wanted = picture.begin();
  for (int y = place.y; y < place.bottom(); ++y) {
    for (int x = 3 * place.x; x < 3 * place.right(); ++x) {
      if (std::abs(static_cast<std::uint8_t>(shot[3 * screen.width * y + x]) - *wanted++) >
          rounding) {
        return false;
      }
    }
  }
  return true;
}

std::optional<Rect> find(const std::string& shot, const Buffer& buffer) {
  const Rect size = extent_of(buffer);
  std::vector<std::uint8_t> picture(3 * size.count());
  gegl_buffer_get(buffer.get(), nullptr, 1, babl_format("R'G'B' u8"), picture.data(),
                  GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  for (int y = 0; y + size.height <= screen.height; ++y) {
    for (int x = 0; x + size.width <= screen.width; ++x) {
      if (shows_at(shot, shift(size, x, y), picture)) {
        return shift(size, x, y);
      }
    }
  }
  return std::nullopt;
}

// The server prints its number once it is ready, perhaps after some remarks.
std::string display_of(Child& server) {
  std::string line;
  while (line.empty() || line.find_first_not_of("0123456789") != std::string::npos) {
    line = server.read_until("\n");
  }
  return line.insert(0, 1, ':');
}

}  // namespace

void wait_until(const std::string& what, const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) {
      throw std::runtime_error("Waited in vain for " + what);
    }
    std::this_thread::sleep_for(poll_interval);
  }
}

Desktop::Desktop()
    : server_({"Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0",
               std::to_string(screen.width) + "x" + std::to_string(screen.height) + "x24"},
              {}),
      display_(display_of(server_)),
      window_manager_({"openbox", "--sm-disable", "--startup", "echo ready", "--config-file",
                       std::string(g_getenv("BOKEH_SOURCE_DIR")) + "/tests/gimp/openbox.xml"},
                      {"DISPLAY=" + display_}) {
  window_manager_.read_until("ready\n");
}

std::string Desktop::run(const std::vector<std::string>& command) const {
  return Child(command, {"DISPLAY=" + display_, "LC_ALL=C.UTF-8"}).read_to_end();
}

void Desktop::switch_to(const std::string& title_pattern) {
  wait_until("the window " + title_pattern, [&] {
    run({"xdotool", "search", "--onlyvisible", "--name", title_pattern, "windowactivate"});
    return g_regex_match_simple(title_pattern.c_str(),
                                run({"xdotool", "getwindowfocus", "getwindowname"}).c_str(), {},
                                {}) != FALSE;
  });
}

void Desktop::press(const std::vector<std::string>& keys) {
  std::vector<std::string> command{"xdotool", "key"};
  command.insert(command.end(), keys.begin(), keys.end());
  run(command);
}

void Desktop::click(int x, int y) {
  run({"xdotool", "mousemove", std::to_string(x), std::to_string(y), "click", "1", "mousemove", "0",
       "0"});
}

void Desktop::drag(int x, int y, int to_x, int to_y) {
  run({"xdotool", "mousemove", std::to_string(x), std::to_string(y), "mousedown", "1", "mousemove",
       std::to_string(to_x), std::to_string(to_y), "mouseup", "1", "mousemove", "0", "0"});
}

Rect Desktop::wait_for(const std::string& what, const Buffer& picture) {
  std::optional<Rect> place;
  wait_until(what, [&] {
    const std::string shot = run({"import", "-silent", "-window", "root", "-depth", "8", "rgb:-"});
    if (shot.size() == 3 * Rect{0, 0, screen.width, screen.height}.count()) {
      place = find(shot, picture);
    }
    return place.has_value();
  });
  return place.value_or(Rect{});
}

}  // namespace bokeh
