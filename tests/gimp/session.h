// A real GIMP 2.10 with this build's plug-in, in a home of its own, that takes Script-Fu.
#pragma once

#include <gio/gio.h>

#include <filesystem>
#include <string>
#include <vector>

#include "glue/owned.h"
#include "ui/preview/picture.h"

namespace bokeh {

// A program that runs until its owner goes. Its stderr joins its stdout.
class Child {
 public:
  // `environment` holds NAME=VALUE.
  Child(const std::vector<std::string>& command, const std::vector<std::string>& environment);
  ~Child();
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  void kill();
  void wait();
  void write(const std::string& text);
  // What it prints before the mark. Throws if it ends first.
  std::string read_until(const std::string& mark);
  std::string read_to_end();

 private:
  bool read_more();

  Owned<GSubprocess> process_;
  std::string unread_;
};

class Session {
 public:
  // With a display, it is the whole GIMP, and else gimp-console.
  explicit Session(const std::string& display = "");
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  const std::filesystem::path& home() const { return home_; }
  std::filesystem::path settings_file(const std::string& procedure) const;
  void restart(const std::vector<std::string>& environment = {});

  // Starts a script, and later returns all that GIMP has printed for it.
  void start(const std::string& script);
  std::string finish();
  std::string attempt(const std::string& script);
  // These throw if the script fails.
  void run(const std::string& script);
  int number(const std::string& expression);

  // Opens the pixels, as a PNG file, and defines `image` and `layer`.
  void open(const Buffer& pixels);
  // Adds them to the image as a layer of this name.
  void add_layer(const std::string& name, const Buffer& pixels);
  // As GIMP exports `layer` to PNG: in 8 or 16 bits, with its profile.
  Buffer fetch();

 private:
  std::string save(const Buffer& pixels);
  std::string new_file();
  void quit();

  std::string display_;
  std::filesystem::path home_;
  std::unique_ptr<Child> gimp_;
  bool busy_ = false;
  int files_ = 0;
};

// An operation and its properties as the gegl command takes it, run by GEGL alone, in the input's
// format.
Buffer by_gegl(const Buffer& input, const std::string& command, const Buffer& aux = nullptr);

// The largest difference within the area, in 8-bit levels of the first's encoding.
double levels_apart(const Buffer& first, const Buffer& second, Rect area);
double levels_apart(const Buffer& first, const Buffer& second);

}  // namespace bokeh
