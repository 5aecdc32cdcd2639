// Reads HEIC and its kin through libheif, which is loaded when it is first needed.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sources/files/bitmap.h"

struct heif_context;
struct heif_image_handle;

namespace bokeh {

bool is_heif(Bytes file);

// All its pictures come upright. Everything here throws FileError.
class HeifFile {
 public:
  // The bytes must outlive this.
  explicit HeifFile(Bytes file);

  Bitmap photo() const;
  bool has_depth() const;
  // White is near.
  std::optional<Bitmap> depth() const;
  // Those of the person and of the hair.
  std::vector<Bitmap> mattes() const;

 private:
  std::shared_ptr<heif_context> context_;
  std::shared_ptr<heif_image_handle> primary_;
};

}  // namespace bokeh
