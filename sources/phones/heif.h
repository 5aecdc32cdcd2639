// Reads HEIC and its kin through libheif, which is loaded when it is first needed.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sources/files/bitmap.h"
#include "sources/phones/depth_scale.h"

struct heif_context;
struct heif_image_handle;

namespace bokeh {

// All its pictures come upright. Everything here throws FileError.
class HeifFile {
 public:
  // The bytes must outlive this.
  explicit HeifFile(Bytes file);
  HeifFile(const HeifFile&) = delete;
  HeifFile& operator=(const HeifFile&) = delete;

  Bitmap photo() const;
  // Each is empty if there is none. The EXIF starts at its TIFF header.
  std::string exif() const;
  std::string xmp() const;

  struct Depth {
    Bitmap numbers;
    DepthScale scale;
  };
  std::optional<Depth> depth() const;
  // Those of the person and of the hair.
  std::vector<Bitmap> mattes() const;

 private:
  std::optional<std::string> mended_;  // What libheif reads, if it cannot read the file itself.
  std::shared_ptr<heif_context> context_;
  std::shared_ptr<heif_image_handle> primary_;
};

}  // namespace bokeh
