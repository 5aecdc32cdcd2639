// Downloads a file with libcurl, which honours the usual proxy variables.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

#include "ui/model/draft.h"

namespace bokeh::model {

// The server has answered, with an error.
class Refused : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The total is 0 where the server does not say.
using Progress = std::function<void(std::int64_t bytes, std::int64_t total)>;

struct DownloadOptions {
  // How often it tries again after a failure that may pass. A try that gets further resets this.
  int retries = 5;
  Progress progress;
  std::function<void(const std::string& failure, std::int64_t seconds)> before_pause;
};

// Adds the rest of the file to what the draft has, or fills it anew if the server cannot do that.
// Gives true if the draft is then made of more than one answer. Follows redirects.
// Throws Refused or another std::runtime_error, or what the options' calls throw.
bool download(const std::string& address, const DownloadOptions& options, Draft& draft);

}  // namespace bokeh::model
