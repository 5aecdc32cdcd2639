#include "ui/bokeh/batch.h"

#include <algorithm>
#include <deque>
#include <future>
#include <utility>

#include "glue/i18n.h"
#include "glue/workers.h"
#include "ui/bokeh/paths.h"
#include "ui/bokeh/render.h"
#include "ui/bokeh/report.h"
#include "ui/bokeh/whole_file.h"

namespace bokeh::command {
namespace {

using Warnings = std::vector<std::string>;

// Encoding takes one thread, and for PNG as long as a blur takes on four. Each writer holds a
// result.
std::size_t most_writers() {
  return std::clamp(gegl_threads() / 4, 1, 4);
}

std::future<Photo> start_reading(const Request& request, const Job& job) {
  return std::async(std::launch::async, [&] {
    if (!job.refusal.empty()) {
      throw std::runtime_error(job.refusal);
    }
    return read_photo(request, job);
  });
}

Warnings write_result(const Request& request, const Job& job, std::unique_ptr<Raster> raster,
                      Metadata metadata, Warnings warnings) {
  try {
    // A map, and a picture that has lost nothing so far, should lose nothing now.
    const bool is_precious = request.command().task == Task::depth ||
                             (job.format == &webp_format && metadata.is_lossless_webp);
    metadata = updated(std::move(metadata), raster->size(), warnings);
    const std::string file = job.format->encode(
        *raster, metadata, request.quality().value_or(is_precious ? best_quality : usual_quality));
    raster.reset();
    // Another program may have made the file since the jobs were planned.
    if (!request.is_on("overwrite") && exists(job.output)) {
      throw FileError(g_strerror(EEXIST));
    }
    write_whole(job.output, file);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    // Translators: the second %s is a cause, such as "No space left on device".
    throw std::runtime_error(
        format_message(_("\"%s\" cannot be written: %s"), shown(job.output).c_str(), error.what()));
  }
  return warnings;
}

class Batch {
 public:
  Batch(const Request& request, std::span<const Job> jobs)
      : request_(request), jobs_(jobs), report_(jobs, request.is_on("quiet")), depth_(request) {}

  bool run() {
    std::future<Photo> next = start_reading(request_, jobs_.front());
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      next.wait();
      std::future<Photo> current =
          std::exchange(next, i + 1 < jobs_.size() ? start_reading(request_, jobs_[i + 1])
                                                   : std::future<Photo>());
      writing_.push_back({&jobs_[i], blur(jobs_[i], std::move(current))});
    }
    wait_for_writers(0);
    return report_.finish();
  }

 private:
  struct Writing {
    const Job* job;
    std::future<Warnings> outcome;
  };

  // A failure waits in line too, so that the report keeps the jobs' order.
  std::future<Warnings> blur(const Job& job, std::future<Photo> reading) {
    try {
      Photo photo = reading.get();
      std::unique_ptr<Raster> raster =
          render(request_, *job.format, photo, depth_, [&](double share) {
            report_finished();
            report_.progress(job, share);
          });
      wait_for_writers(most_writers() - 1);
      return std::async(std::launch::async, write_result, std::cref(request_), std::cref(job),
                        std::move(raster), std::move(photo.metadata), std::move(photo.warnings));
    } catch (const std::exception&) {
      std::promise<Warnings> failure;
      failure.set_exception(std::current_exception());
      return failure.get_future();
    }
  }

  void report_finished() {
    while (!writing_.empty() && writing_.front().outcome.wait_for(std::chrono::seconds(0)) ==
                                    std::future_status::ready) {
      report_first();
    }
  }

  void wait_for_writers(std::size_t most_left) {
    while (writing_.size() > most_left) {
      report_first();
    }
  }

  void report_first() {
    auto [job, outcome] = std::move(writing_.front());
    writing_.pop_front();
    try {
      for (const std::string& warning : outcome.get()) {
        report_.warn(*job, warning);
      }
      report_.written(*job);
    } catch (const std::bad_alloc&) {
      report_.failed(*job, _("There is not enough memory for the blur"));
    } catch (const std::exception& error) {
      report_.failed(*job, error.what());
    }
  }

  const Request& request_;
  std::span<const Job> jobs_;
  Report report_;
  DepthSource depth_;
  std::deque<Writing> writing_;
};

}  // namespace

bool run_batch(const Request& request, std::span<const Job> jobs) {
  return Batch(request, jobs).run();
}

}  // namespace bokeh::command
