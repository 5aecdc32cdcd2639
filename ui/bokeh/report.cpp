#include "ui/bokeh/report.h"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "core/kernel/text.h"
#include "glue/i18n.h"
#include "ui/bokeh/paths.h"

namespace bokeh::command {
namespace {

constexpr int bar_cells = 20;
// With a script whose letters are twice as wide, the line still fits 80 columns.
constexpr std::size_t name_letters = 16;

void put(std::string_view text, FILE* stream) {
#ifdef G_OS_WIN32
  // GLib knows the console's code page.
  (stream == stdout ? g_print : g_printerr)("%s", std::string(text).c_str());
#else
  std::fwrite(text.data(), 1, text.size(), stream);
  std::fflush(stream);
#endif
}

std::string about(const Job& job, const std::string& sentence) {
  return shown(job.input) + ": " + sentence + (sentence.ends_with('.') ? "" : ".");
}

std::string time_left(double seconds) {
  const long whole = std::lround(seconds);
  const std::string clock =
      whole < 3600 ? format_message("%ld:%02ld", whole / 60, whole % 60)
                   : format_message("%ld:%02ld:%02ld", whole / 3600, whole / 60 % 60, whole % 60);
  // Translators: %s is a time, such as 1:05.
  return format_message(_("%s left"), clock.c_str());
}

}  // namespace

void print(std::string_view text) {
  put(text, stdout);
}

void complain(std::string_view sentences) {
  put(std::string("bokeh: ").append(sentences).append("\n"), stderr);
}

Report::Report(std::span<const Job> jobs, bool is_quiet)
    : jobs_(jobs.size()),
      tried_(std::ranges::count(jobs, "", &Job::refusal)),
      is_quiet_(is_quiet),
      has_bar_(!is_quiet && isatty(STDERR_FILENO) != 0) {}

void Report::progress(const Job& job, double share) {
  begun_ += current_ != &job ? 1 : 0;
  current_ = &job;
  share_ = share;
  draw_bar();
}

void Report::warn(const Job& job, const std::string& sentence) {
  clear_bar();
  // Translators: %s is the name of a file, and a sentence about it.
  complain(format_message(_("warning: %s"), about(job, sentence).c_str()));
  draw_bar();
}

void Report::written(const Job& job) {
  ++written_;
  if (!is_quiet_) {
    clear_bar();
    print(shown(job.input) + " -> " + shown(job.output) + '\n');
    draw_bar();
  }
}

void Report::failed(const Job& job, const std::string& sentence) {
  ++failed_;
  clear_bar();
  complain(about(job, sentence));
  draw_bar();
}

bool Report::finish() {
  clear_bar();
  if (failed_ > 0 && jobs_ > 1) {
    complain(format_message(_("%zu of %zu were written."), written_, jobs_));
  }
  return failed_ == 0;
}

void Report::draw_bar() {
  if (!has_bar_ || current_ == nullptr) {
    return;
  }
  const double done = static_cast<double>(begun_) - 1 + share_;
  const auto all = static_cast<double>(tried_);
  const int filled = std::clamp(static_cast<int>(bar_cells * done / all), 0, bar_cells);
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  const std::string line =
      format_message("[%s%s] %zu/%zu  %s  %s", std::string(filled, '#').c_str(),
                     std::string(bar_cells - filled, '-').c_str(), begun_, tried_,
                     done > 0 ? time_left(spent.count() * (all - done) / done).c_str() : "",
                     printable(name_of(current_->input), name_letters).c_str());
  clear_bar();
  put(line, stderr);
  bar_letters_ = g_utf8_strlen(line.c_str(), -1) + long{name_letters};
}

// Spaces clear a line on any terminal, which an escape code does not.
void Report::clear_bar() {
  if (bar_letters_ > 0) {
    put('\r' + std::string(std::min(bar_letters_, 79L), ' ') + '\r', stderr);
    bar_letters_ = 0;
  }
}

}  // namespace bokeh::command
