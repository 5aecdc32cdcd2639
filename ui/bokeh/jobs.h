// Which files are read, and which is written for each.
#pragma once

#include <string>
#include <vector>

#include "ui/bokeh/request.h"

namespace bokeh::command {

struct Job {
  std::string input;
  std::string output;
  const Format* format = nullptr;
  std::string map = {};      // Empty if --depth names none for this photo.
  std::string refusal = {};  // Why it must not be done, as a sentence.
};

// It writes nothing. Throws UsageError, also if two results would get one name.
std::vector<Job> plan_jobs(const Request& request);

}  // namespace bokeh::command
