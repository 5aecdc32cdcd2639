// Downloads a file with libcurl, which honours the usual proxy variables.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

#include "ui/model/draft.h"

namespace bokeh::model {

// The server has answered, with an error. Nothing has been written.
class Refused : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The total is 0 where the server does not say.
using Progress = std::function<void(std::int64_t bytes, std::int64_t total)>;

// Follows redirects. Throws Refused or another std::runtime_error, or what `progress` throws.
void download(const std::string& address, const Progress& progress, Draft& draft);

}  // namespace bokeh::model
