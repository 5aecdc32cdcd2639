// What one operation knows between GEGL's calls: its values, its filter, and why it has none.
#pragma once

#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "plugin/gegl/placed_filter.h"

namespace bokeh {

// Safe between threads.
class OperationState {
 public:
  explicit OperationState(const OperationKind& kind) : kind_(kind) {}
  OperationState(const OperationState&) = delete;
  OperationState& operator=(const OperationState&) = delete;
  ~OperationState();

  void set(const GParamSpec* spec, const GValue* value);
  void get(const GParamSpec* spec, GValue* value) const;

  // Makes a new filter if the values or the sources have changed.
  void prepare(const Sources& sources);
  // Whether dialogs should read the `error` property again. It is true once for each change.
  bool take_news();

  // Whether the input passes through for a reason that the user is told.
  bool has_failed() const;
  // Null where the input passes through.
  std::shared_ptr<const PlacedFilter> filter() const;
  // A new filter for a level of GEGL's mipmaps, which shares nothing with the one above.
  std::shared_ptr<const PlacedFilter> filter_at_level(int level) const;

  // Call while handling an exception. The input passes through until something changes.
  void fail(const std::exception& error);
  // Call after a render that went well.
  void succeed();
  // Logs the reason why the input passes through, unless it has been logged. Where no dialog shows
  // it whole, GIMP does.
  void warn_once(bool is_in_dialog);
  // The pixels on a pad have changed.
  void forget();

 private:
  const std::string& reason() const { return refusal_.empty() ? failure_ : refusal_; }

  const OperationKind& kind_;
  mutable std::mutex mutex_;
  PropertyValues values_;
  std::optional<Keepsakes> keepsakes_;
  std::optional<Sources> prepared_for_;
  std::shared_ptr<const PlacedFilter> filter_;
  std::string refusal_;  // Why no filter can be made.
  // Why the last render failed. It stands while the next is tried, since a dialog that shows it
  // writes it back, which counts as a change and would otherwise start the round again.
  std::string failure_;
  bool had_input_ = false;
  std::string shown_;  // In the `error` property, which hosts write back too.
  std::string logged_;
};

}  // namespace bokeh
