#include "ui/bokeh/whole_file.h"

#include <glib.h>

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "glue/owned.h"

namespace bokeh::command {
namespace {

// A handler sets the first and then reads the second, and a writer does the reverse. So one of them
// always sees the other.
std::atomic<int> caught_signal = 0;
std::atomic<int> writers = 0;

// The shell is to see that the signal ended the program, so that a loop around it ends too.
void end_if_due() {
  if (const int signal = caught_signal; signal != 0 && writers == 0) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

void on_signal(int signal) {
  caught_signal = signal;
  end_if_due();
}

// Under nohup, a signal stays ignored.
void catch_signal(int signal) {
  if (std::signal(signal, on_signal) == SIG_IGN) {
    std::signal(signal, SIG_IGN);
  }
}

// GLib's message names the temporary file and the call, and ends with the system's reason.
std::string reason_in(const GError& error) {
  const std::string message = error.message;
  const std::size_t colon = message.rfind(": ");
  return colon != std::string::npos ? message.substr(colon + 2) : message;
}

}  // namespace

void guard_writes_from_signals() {
  catch_signal(SIGINT);
  catch_signal(SIGTERM);
#ifndef G_OS_WIN32
  catch_signal(SIGHUP);
  catch_signal(SIGPIPE);
  std::signal(SIGXFSZ, SIG_IGN);  // A write then fails with a reason, as it does on a full disk.
#endif
}

void write_whole(const std::string& path, Bytes bytes) {
  // A failure is reported by the write.
  g_mkdir_with_parents(take_string(g_path_get_dirname(path.c_str())).c_str(), 0777);
  GError* failure = nullptr;
  ++writers;
  if (caught_signal == 0) {
    g_file_set_contents_full(path.c_str(), bytes.data(), std::ssize(bytes),
                             G_FILE_SET_CONTENTS_CONSISTENT, 0666, &failure);
  } else {
    g_set_error_literal(&failure, G_FILE_ERROR, G_FILE_ERROR_INTR, g_strsignal(caught_signal));
  }
  --writers;
  end_if_due();
  if (const OwnedError error(failure); error) {
    throw FileError(reason_in(*error));
  }
}

}  // namespace bokeh::command
