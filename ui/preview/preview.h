// Answers each change of the settings at once, as finely as time allows, and then exactly.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "ui/preview/renderer.h"
#include "ui/preview/worker.h"

namespace bokeh {

class Preview {
 public:
  // `deliver` is called on other threads, one call at a time, and never with an older request's
  // frame after a newer one's.
  Preview(Scene scene, std::function<void(Frame)> deliver);
  ~Preview();
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;

  // For one thread. Returns the request's number at once. A request that is overtaken is dropped
  // if it has not started, and is not refined any further.
  unsigned request(Request request);

 private:
  struct Ticket {
    unsigned serial = 0;
    std::shared_ptr<GCancellable> overtaken;
  };
  struct Shown {
    Request request;
    Frame frame;
    bool is_fine = false;  // Whether it is exact, but for what was brushed since.
  };

  const Pyramid& pyramid_for(const Settings& settings);
  int affordable_factor(const Pyramid& pyramid, const Request& request) const;
  // The last frame, if the request has only brushed on it.
  std::optional<Shown> brushed_on(const Request& request);
  void answer(const Request& request, const Ticket& ticket);
  // A picture that is fine already is replaced only by the exact one.
  void refine(const Pyramid& pyramid, const Request& request, int factor, bool is_fine,
              const Ticket& ticket);
  // Runs a step, and delivers what it throws as a frame with an error.
  void guarded(unsigned serial, const std::function<void()>& step);
  void deliver(Frame frame, unsigned serial, const Request* request = nullptr,
               bool is_fine = false);

  const Scene scene_;
  Ticket latest_;

  std::mutex delivery_mutex_;
  std::function<void(Frame)> deliver_;
  unsigned delivered_ = 0;
  std::optional<Shown> shown_;

  // Of the answering thread. A pyramid never changes once it is made.
  std::array<std::optional<Pyramid>, 2> pyramids_;  // With and without the unselected pixels.
  std::deque<double> seconds_per_cell_;             // Of the last few answers.
  bool warm_ = false;
  Renderer answer_renderer_;

  Renderer refine_renderer_;

  // Refining has its own thread, so that no answer waits for it to stop.
  Worker refining_;
  Worker answering_;
};

}  // namespace bokeh
