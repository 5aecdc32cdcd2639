// Runs the real bokeh command in a folder of its own.
#pragma once

#include <gmock/gmock.h>

#include <set>
#include <string>

#include "sources/files/bytes.h"
#include "sources/photo_file.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline constexpr Rect frame{0, 0, 96, 64};
inline constexpr Rect subject{32, 16, 32, 48};

class WithCommand : public testing::Test {
 protected:
  // photo.png has 8 bits, and mask.png is white for its subject.
  void SetUp() override {
    start_gegl();
    // The checks show any blur, and are too wide to be taken for grain.
    Picture photo = lamps_picture(frame, 1);
    for_each_pixel(
        frame, [&](int x, int y) { photo.at(x, y)[1] = (x / 6 + y / 6) % 2 == 0 ? 0.6F : 0.1F; });
    save_png(photo, "fine.png");
    Picture mask = flat_picture(frame, {0, 1});
    mask.fill(subject, {1, 1});
    save_png(mask, "mask.png");
    shell("convert fine.png -strip PNG24:photo.png");
  }

  // What a script printed on both streams. `bokeh` is on its PATH, and has no presets of a user's.
  static std::string shell(const std::string& script) {
    return run({"bash", "-c",
                "export LC_ALL=C.UTF-8 LANGUAGE= XDG_CONFIG_HOME=$PWD/config "
                "PATH=$BOKEH_BUILD_DIR/ui/bokeh:$PATH; exec 2>&1; set -e; " +
                    script});
  }

  // What it printed, and then its status.
  static std::string outcome(const std::string& arguments) {
    return shell("set +e; bokeh " + arguments + "; echo status $?");
  }

  // It has to succeed, and to warn of nothing.
  static void bokeh(const std::string& arguments) {
    EXPECT_EQ(outcome(arguments + " --quiet --overwrite"), "status 0\n") << arguments;
  }

  static Picture picture_in(const std::string& path) { return seen(load_photo(path).pixels.get()); }

  static double levels_apart(const std::string& first, const std::string& second) {
    return largest_difference_in_levels(picture_in(first), picture_in(second));
  }

  // Hidden ones too.
  static std::set<std::string> files_in(const std::string& folder) {
    std::set<std::string> names;
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(folder, missing)) {
      names.insert(entry.path().filename());
    }
    return names;
  }

 private:
  ScratchFolder folder_;
};

}  // namespace bokeh::test
