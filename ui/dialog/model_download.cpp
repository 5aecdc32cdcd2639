#include "ui/dialog/model_download.h"

#include <csignal>
#include <cstdio>
#include <utility>

#include "glue/i18n.h"

namespace bokeh {

ModelDownload::ModelDownload(std::string program, std::function<void(const std::string&)> ended)
    : program_(std::move(program)),
      ended_(std::move(ended)),
      button_(gtk_button_new_with_mnemonic(_("Get the depth mode_l (99 MB)"))) {
  pack_button(box_, button_,
              _("Download Depth Anything V2 Small, under the Apache 2.0 licence. It estimates the "
                "depth of any photo, on this computer"),
              [this] { start(); });
  g_object_set(bar_, "show-text", TRUE, nullptr);
  pack(running_, bar_, Packing::expand);
  pack_button(running_, gtk_button_new_with_label(_("Cancel")), _("Stop the download"),
              [this] { stop(); });
  pack(box_, running_);
  show_running(false);
}

ModelDownload::~ModelDownload() {
  stop();
  if (reader_.joinable()) {
    reader_.join();
  }
}

void ModelDownload::show_running(bool running) {
  set_shown(button_, !running);
  set_shown(running_, running);
}

void ModelDownload::start() {
  GError* failure = nullptr;
  process_.reset(g_subprocess_new(static_cast<GSubprocessFlags>(G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                                                G_SUBPROCESS_FLAGS_STDERR_MERGE),
                                  &failure, program_.c_str(), "get", "--every-step", nullptr));
  if (!process_) {
    const OwnedError error(failure);
    ended_(format_message(_("The model could not be downloaded: %s"), error->message));
    return;
  }
  is_cancelled_ = false;
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(bar_), 0);
  gtk_progress_bar_set_text(GTK_PROGRESS_BAR(bar_), _("Connecting…"));
  show_running(true);
  reader_ = std::thread([this, process = process_.get()] {
    const std::string last_line = follow(process);
    const bool succeeded = g_subprocess_wait_check(process, nullptr, nullptr) != FALSE;
    mailbox_.post([=, this] { finish(succeeded, last_line); });
  });
}

// The part that has come stays, and the next download goes on from it.
void ModelDownload::stop() {
  is_cancelled_ = true;
  if (process_) {
#ifdef G_OS_WIN32
    g_subprocess_force_exit(process_.get());
#else
    g_subprocess_send_signal(process_.get(), SIGTERM);
#endif
  }
}

std::string ModelDownload::follow(GSubprocess* process) const {
  const Owned<GDataInputStream> lines(
      g_data_input_stream_new(g_subprocess_get_stdout_pipe(process)));
  std::string last_line;
  while (char* const line = g_data_input_stream_read_line(lines.get(), nullptr, nullptr, nullptr)) {
    last_line = take_string(line);
    int done = 0;
    int total = 0;
    if (std::sscanf(last_line.c_str(), "%d MB of %d MB", &done, &total) == 2 && total > 0) {
      mailbox_.post([bar = GTK_PROGRESS_BAR(bar_), done, total] {
        gtk_progress_bar_set_fraction(bar, 1.0 * done / total);
        gtk_progress_bar_set_text(bar, format_message(_("%d of %d MB"), done, total).c_str());
      });
    } else if (last_line.starts_with("Trying again in ")) {
      mailbox_.post([bar = GTK_PROGRESS_BAR(bar_)] {
        gtk_progress_bar_set_text(bar, _("Waiting to try again…"));
      });
    }
  }
  return take_string(g_utf8_make_valid(last_line.c_str(), -1));
}

void ModelDownload::finish(bool succeeded, const std::string& last_line) {
  reader_.join();
  process_.reset();
  show_running(false);
  if (succeeded) {
    ended_("");
  } else if (!is_cancelled_) {
    ended_(format_message(_("The model could not be downloaded: %s"),
                          last_line.substr(last_line.find(' ') + 1).c_str()));
  }
}

}  // namespace bokeh
