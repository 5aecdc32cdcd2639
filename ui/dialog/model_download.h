// The button that gets the depth model, and its progress bar. bokeh-model does the work.
#pragma once

#include <gio/gio.h>

#include <functional>
#include <string>
#include <thread>

#include "glue/owned.h"
#include "ui/dialog/layout.h"

namespace bokeh {

class ModelDownload {
 public:
  // `ended` gets the reason for a failure, or else an empty text. It is not called after Cancel.
  ModelDownload(std::string program, std::function<void(const std::string& failure)> ended);
  // Stops a download that is under way.
  ~ModelDownload();
  ModelDownload(const ModelDownload&) = delete;
  ModelDownload& operator=(const ModelDownload&) = delete;

  GtkWidget* widget() const { return box_; }

 private:
  void start();
  void stop();
  // Shows its progress until it ends, and gives the last line that it printed.
  std::string follow(GSubprocess* process) const;
  void finish(bool succeeded, const std::string& last_line);
  void show_running(bool running);

  std::string program_;
  std::function<void(const std::string&)> ended_;
  GtkWidget* box_ = make_column(0);
  GtkWidget* button_;
  GtkWidget* running_ = make_row(spacing);
  GtkWidget* bar_ = gtk_progress_bar_new();
  Owned<GSubprocess> process_;
  bool is_cancelled_ = false;
  Mailbox mailbox_;
  std::thread reader_;
};

}  // namespace bokeh
