// A file that takes its place only once it is whole.
#pragma once

#include <glib.h>

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

#include "glue/owned.h"

namespace bokeh::model {

// Lies beside its target under another name. All its calls throw std::runtime_error.
class Draft {
 public:
  // This one is deleted unless it is kept.
  explicit Draft(std::string target);
  // This one goes on from where the last draft with that checksum stopped. Unless it is finished,
  // or cannot be written, it stays for the next. Only one program at a time may have it.
  Draft(std::string target, const std::string& wanted_sha256);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  // This also throws once the user has asked the program to stop.
  void write(std::string_view bytes);
  // Forgets all that was written.
  void clear();
  // Ends the writing.
  void finish();
  // Replaces the target.
  void keep();

  const std::string& path() const { return path_; }
  std::int64_t size() const { return size_; }
  std::string sha256() const;
  // Whether it would stay if the program ended now.
  bool stays() const { return is_resumable_ && size_ > 0; }

 private:
  std::string folder() const;
  void count(std::string_view bytes);
  [[noreturn]] void fail();

  std::string target_;
  std::string path_;
  std::unique_ptr<FILE, Releaser<fclose>> file_;
  std::unique_ptr<GChecksum, Releaser<g_checksum_free>> checksum_{
      g_checksum_new(G_CHECKSUM_SHA256)};
  std::int64_t size_ = 0;
  bool is_resumable_ = false;
};

// Deletes the drafts that have stayed beside this target. False if there were none.
bool remove_drafts(const std::string& target);

// From now on Ctrl+C and its kin make throw_if_stopped() throw, so that drafts are tidied up.
void catch_signals();
void throw_if_stopped();

}  // namespace bokeh::model
