// All that is read from files for one job.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sources/photo_file.h"
#include "ui/bokeh/jobs.h"
#include "ui/preview/picture.h"

namespace bokeh::command {

struct DepthInFile {
  Buffer pixels;
  bool is_distances = false;
  bool is_phones = false;  // It spans 0 to 1 already, and has no holes.
};

struct Photo {
  Buffer pixels;
  std::string profile;
  bool is_hdr = false;  // In PQ or HLG, and so to be shown with light above white.
  Metadata metadata;
  std::optional<DepthInFile> depth;  // Nothing where the model has to estimate it.
  std::vector<std::string> warnings;
};

// Any thread may call it. What it throws says why, as a sentence.
Photo read_photo(const Request& request, const Job& job);

}  // namespace bokeh::command
