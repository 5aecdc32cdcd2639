// A file that takes its place only once it is whole.
#pragma once

#include <glib.h>

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

#include "glue/owned.h"

namespace bokeh::model {

// Lies beside its target under another name, and is deleted unless it is kept. All its calls throw
// std::runtime_error.
class Draft {
 public:
  explicit Draft(std::string target);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  // This also throws once the user has asked the program to stop.
  void write(std::string_view bytes);
  // Ends the writing, and gives the SHA-256 of all that was written.
  std::string finish();
  // Replaces the target.
  void keep();

  const std::string& path() const { return path_; }

 private:
  std::string folder() const;
  [[noreturn]] void fail() const;

  std::string target_;
  std::string path_;
  std::unique_ptr<FILE, Releaser<fclose>> file_;
  std::unique_ptr<GChecksum, Releaser<g_checksum_free>> checksum_;
};

// From now on Ctrl+C and its kin make throw_if_stopped() throw, so that drafts are deleted.
void catch_signals();
void throw_if_stopped();

}  // namespace bokeh::model
