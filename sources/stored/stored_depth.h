// The `stored-depth` property: a depth map as text, so that a layer effect can keep it.
//
// Users' files hold this format, so it is read forever. It is "1:", and then a grey PNG file with 8
// or 16 bits in base64. White is near, and the map is stretched over the image. After a further
// ":", the fingerprint of the map's picture may follow as a PNG file of the same kind. After two
// more may follow its miniature, as a third, and its size, such as "6000x4000".
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "core/depth/map/placed_map.h"
#include "sources/stored/fingerprint.h"

namespace bokeh {

// The depth is dense and starts at (0, 0). It is shrunk if the text would be too long.
std::string write_stored_depth(Plane depth);
std::string with_fingerprint(const std::string& text, const Plane& fingerprint);
// With the fingerprint, the miniature and the size of a picture.
std::string with_picture(const std::string& text, const Host& host, const Image& image);

// What has been done to a picture since its map was made.
struct Placement {
  Turn turn;
  Affine from_layer = {};  // To the places of the turned picture.
  // Beside a map with no miniature, the focus point has always been a place of the layer.
  bool turns_focus_point = false;
};

// It lies outside 0 to 1 if it has been cropped away.
Place focus_point_in_layer(Place stored, const Placement& placement);

// Painting leaves a picture where it was. Looking for it again would take time, and would move the
// map by a hair, which has the whole picture drawn again. Safe between threads.
class LastPlacement {
 public:
  struct Finding {
    Checksum of_text_and_size = 0;
    Plane fingerprint;
    std::optional<Placement> placement;
  };

  std::optional<Finding> get() const {
    const std::lock_guard lock(mutex_);
    return last_;
  }
  void set(const Finding& finding) {
    const std::lock_guard lock(mutex_);
    last_ = finding;
  }

 private:
  mutable std::mutex mutex_;
  std::optional<Finding> last_;
};

depth::PlacedMap placed(const Plane& stored, const std::vector<depth::Stroke>& strokes,
                        const Placement& placement);

// These throw FileError. The first gives nothing if it is the map of another picture.
std::optional<Placement> fit_stored_depth(std::string_view text, const Host& host,
                                          const Image& image, LastPlacement* last = nullptr);
Plane read_stored_depth(std::string_view text);

}  // namespace bokeh
