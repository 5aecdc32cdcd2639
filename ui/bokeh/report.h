// Tells the user how a batch goes: with a bar on a terminal, and with plain lines in a pipe.
#pragma once

#include <chrono>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "ui/bokeh/jobs.h"

namespace bokeh::command {

// These take UTF-8.
void print(std::string_view text);
// One line on the error stream, under the program's name.
void complain(std::string_view sentences);

// For the main thread alone.
class Report {
 public:
  Report(std::span<const Job> jobs, bool is_quiet);

  // The share counts from 0 to 1.
  void progress(const Job& job, double share);
  void warn(const Job& job, const std::string& sentence);
  // Each job ends with one of these.
  void written(const Job& job);
  void failed(const Job& job, const std::string& sentence);
  // Whether all were written.
  bool finish();

 private:
  void draw_bar();
  void clear_bar();

  std::size_t jobs_;
  std::size_t tried_;  // A job that is refused takes no time, and so is no part of the bar.
  bool is_quiet_;
  bool has_bar_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t written_ = 0;
  std::size_t failed_ = 0;
  const Job* current_ = nullptr;
  std::size_t begun_ = 0;
  double share_ = 0;
  long bar_letters_ = 0;
};

}  // namespace bokeh::command
