#include "ui/model/draft.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <stdexcept>
#include <utility>

namespace bokeh::model {
namespace {

#ifdef G_OS_WIN32
constexpr int for_writing = O_WRONLY | O_BINARY;
constexpr std::array stop_signals{SIGINT, SIGTERM};
#else
constexpr int for_writing = O_WRONLY;
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP};
#endif

volatile std::sig_atomic_t is_stopped = 0;

}  // namespace

void catch_signals() {
  for (const int signal : stop_signals) {
    std::signal(signal, [](int) { is_stopped = 1; });
  }
#ifdef SIGXFSZ
  // A write then fails with a reason, as it does on a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
#endif
}

void throw_if_stopped() {
  if (is_stopped != 0) {
    throw std::runtime_error("stopped");
  }
}

Draft::Draft(std::string target)
    : target_(std::move(target)),
      path_(target_ + ".XXXXXX"),
      checksum_(g_checksum_new(G_CHECKSUM_SHA256)) {
  if (g_mkdir_with_parents(folder().c_str(), 0777) != 0) {
    fail();
  }
  const int descriptor = g_mkstemp_full(path_.data(), for_writing, 0666);
  if (descriptor < 0) {
    fail();
  }
  file_.reset(fdopen(descriptor, "wb"));
}

Draft::~Draft() {
  file_.reset();
  g_remove(path_.c_str());
}

std::string Draft::folder() const {
  return take_string(g_path_get_dirname(target_.c_str()));
}

void Draft::fail() const {
  throw std::runtime_error("cannot write into " + folder() + ": " + g_strerror(errno));
}

void Draft::write(std::string_view bytes) {
  throw_if_stopped();
  if (!file_ || std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) {
    fail();
  }
  g_checksum_update(checksum_.get(), reinterpret_cast<const guchar*>(bytes.data()),
                    std::ssize(bytes));
}

std::string Draft::finish() {
  if (!file_ || std::fflush(file_.get()) != 0 || g_fsync(fileno(file_.get())) != 0) {
    fail();
  }
  file_.reset();
  return g_checksum_get_string(checksum_.get());
}

void Draft::keep() {
  throw_if_stopped();
  if (g_rename(path_.c_str(), target_.c_str()) != 0) {
    fail();
  }
}

}  // namespace bokeh::model
