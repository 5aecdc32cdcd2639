// Estimates a photo's depth with a model such as Depth Anything V2.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh {

// Says the cause and the remedy, in the user's language.
class ModelError : public std::runtime_error {
 public:
  explicit ModelError(const std::string& message, const std::string& cause = "")
      : std::runtime_error(message), cause_(cause.empty() ? message : cause) {}

  // Where the model's file is at fault, this is only what is wrong with it.
  const char* cause() const { return cause_.what(); }

 private:
  std::runtime_error cause_;  // Unlike a string, it is copied without throwing.
};

// Where bokeh-model puts it, in the user's data folder.
std::string installed_model_path();
bool has_installed_model();

// A model's answer, and what it was the answer to. A flat one has no area.
struct Estimate {
  std::string key;
  Plane depth;
};

// The model is in memory only while one of these calls runs, unless it is kept loaded. All of them
// throw ModelError.
class DepthModel {
 public:
  // An empty path stands for the installed model. This checks only that the file and the runtime
  // are there.
  DepthModel(const std::string& path, int threads);

  // For a series of photos: the model is loaded when it is next needed, and then stays for the life
  // of this object and its later copies, which only one thread may use at a time. Between photos
  // it holds its weights, and at most one block of the last run's working memory.
  void keep_loaded();

  // Tries it on a small blank picture, to see that it gives a map.
  void check() const;

  // From 0 for the farthest to 1 for the nearest, at the model's own size. The image is bounded.
  // The model does not run again for the pixels of the last few estimates, or for those of `own`,
  // which is then set to this one.
  Plane estimate(const Host& host, const Image& image, Estimate* own = nullptr) const;

 private:
  struct Loaded;

  // The model gets planes_for(size), where the size is the wanted one unless it has its own.
  Plane run(Size wanted, const std::function<std::vector<float>(Size)>& planes_for) const;

  std::string path_;
  int threads_;
  std::string identity_;  // Changes when the file does.
  std::shared_ptr<Loaded> kept_;
};

}  // namespace bokeh
