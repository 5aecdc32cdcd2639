// The `stored-depth` property: a depth map as text, so that a layer effect can keep it.
//
// Users' files hold this format, so it is read forever. It is "1:", and then a grey PNG file with 8
// or 16 bits in base64. White is near, and the map is stretched over the image. After a further
// ":", the fingerprint of the map's picture may follow, and after another its miniature, each as a
// PNG file of the same kind.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "core/depth/map/placed_map.h"
#include "plugin/sources/fingerprint.h"

namespace bokeh {

// The depth is dense and starts at (0, 0). It is shrunk if the text would be too long.
std::string write_stored_depth(Plane depth);
std::string with_fingerprint(const std::string& text, const Plane& fingerprint);
// With the fingerprint and the miniature of a picture.
std::string with_picture(const std::string& text, const Host& host, const Image& image);

// What has been done to a picture since its map was made.
struct Placement {
  Turn turn;
  Affine from_layer = {};  // To the places of the turned picture.
};

// Painting moves what is found by a hair, which would have the whole picture drawn again.
class LastPlacement {
 public:
  // The last one, if this is as good as the same.
  Placement steadied(const Placement& found);

 private:
  std::mutex mutex_;
  std::optional<Placement> last_;
};

depth::PlacedMap placed(const Plane& stored, const std::vector<depth::Stroke>& strokes,
                        const Placement& placement);

// These throw FileError. The first gives nothing if it is the map of another picture.
std::optional<Placement> fit_stored_depth(std::string_view text, const Host& host,
                                          const Image& image, LastPlacement* last = nullptr);
Plane read_stored_depth(std::string_view text);

}  // namespace bokeh
