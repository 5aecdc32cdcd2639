#include "ui/model/draft.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#ifdef G_OS_WIN32
#include <io.h>
#include <windows.h>
#else
#include <sys/file.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <stdexcept>
#include <utility>

namespace bokeh::model {
namespace {

#ifdef G_OS_WIN32
constexpr int binary = O_BINARY;
constexpr std::array stop_signals{SIGINT, SIGTERM};
#else
constexpr int binary = 0;
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP};
#endif

constexpr const char* resumable_ending = ".part";
constexpr std::size_t digits_in_name = 16;
constexpr std::size_t block_size = 1 << 16;

volatile std::sig_atomic_t is_stopped = 0;

// Takes the file's lock until it is closed. A file system without locks is no reason to refuse.
bool is_locked_elsewhere(int descriptor) {
#ifdef G_OS_WIN32
  const auto handle = reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
  return LockFile(handle, 0, 0, 1, 0) == 0 && GetLastError() == ERROR_LOCK_VIOLATION;
#else
  return flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
#endif
}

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

Draft::Draft(std::string target) : target_(std::move(target)), path_(target_ + ".XXXXXX") {
  if (g_mkdir_with_parents(folder().c_str(), 0777) != 0) {
    fail();
  }
  file_.reset(fdopen(g_mkstemp_full(path_.data(), O_WRONLY | binary, 0666), "wb"));
  if (!file_) {
    fail();
  }
}

Draft::Draft(std::string target, const std::string& wanted_sha256)
    : target_(std::move(target)),
      path_(target_ + '.' + wanted_sha256.substr(0, digits_in_name) + resumable_ending),
      is_resumable_(true) {
  if (g_mkdir_with_parents(folder().c_str(), 0777) != 0) {
    fail();
  }
  file_.reset(g_fopen(path_.c_str(), "a+b"));
  if (!file_) {
    fail();
  }
  if (is_locked_elsewhere(fileno(file_.get()))) {
    throw std::runtime_error("another bokeh-model is downloading this model already");
  }
  std::rewind(file_.get());
  std::string block(block_size, 0);
  while (std::feof(file_.get()) == 0) {
    count({block.data(), std::fread(block.data(), 1, block.size(), file_.get())});
    if (std::ferror(file_.get()) != 0) {
      fail();
    }
  }
}

Draft::~Draft() {
  file_.reset();
  if (!stays()) {
    g_remove(path_.c_str());
  }
}

std::string Draft::folder() const {
  return take_string(g_path_get_dirname(target_.c_str()));
}

void Draft::fail() {
  const std::string cause = g_strerror(errno);
  is_resumable_ = false;  // A full disk gets its room back.
  throw std::runtime_error("cannot write into " + folder() + ": " + cause);
}

void Draft::count(std::string_view bytes) {
  g_checksum_update(checksum_.get(), reinterpret_cast<const guchar*>(bytes.data()),
                    std::ssize(bytes));
  size_ += std::ssize(bytes);
}

void Draft::write(std::string_view bytes) {
  throw_if_stopped();
  if (!file_ || std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) {
    fail();
  }
  count(bytes);
}

void Draft::clear() {
  if (!file_ || std::fflush(file_.get()) != 0 || ftruncate(fileno(file_.get()), 0) != 0 ||
      std::fseek(file_.get(), 0, SEEK_SET) != 0) {
    fail();
  }
  g_checksum_reset(checksum_.get());
  size_ = 0;
}

std::string Draft::sha256() const {
  // Reading a checksum closes it.
  const decltype(checksum_) copy(g_checksum_copy(checksum_.get()));
  return g_checksum_get_string(copy.get());
}

void Draft::finish() {
  if (!file_ || std::fflush(file_.get()) != 0 || g_fsync(fileno(file_.get())) != 0) {
    fail();
  }
  file_.reset();
  is_resumable_ = false;
}

void Draft::keep() {
  throw_if_stopped();
  if (g_rename(path_.c_str(), target_.c_str()) != 0) {
    fail();
  }
}

bool remove_drafts(const std::string& target) {
  const std::string folder = take_string(g_path_get_dirname(target.c_str()));
  const std::string start = take_string(g_path_get_basename(target.c_str())) + '.';
  const std::unique_ptr<GDir, Releaser<g_dir_close>> names(g_dir_open(folder.c_str(), 0, nullptr));
  bool found = false;
  while (const char* const entry = names ? g_dir_read_name(names.get()) : nullptr) {
    if (const std::string_view name = entry;
        name.starts_with(start) && name.ends_with(resumable_ending)) {
      found |= g_remove((folder + G_DIR_SEPARATOR + entry).c_str()) == 0;
    }
  }
  return found;
}

}  // namespace bokeh::model
