#include "plugin/gegl/operation_state.h"

#include <new>
#include <string_view>
#include <utility>

#include "core/depth/map/palette.h"
#include "core/plane/scratch.h"
#include "core/tiles/cache.h"
#include "glue/i18n.h"
#include "plugin/gegl/focus_properties.h"
#include "plugin/gegl/gimp_graph.h"
#include "sources/model/depth_model.h"

namespace bokeh {
namespace {

// Enough for a preview, which makes a new operation for each picture.
constexpr std::size_t idle_scratch_bytes = std::size_t{32} << 20;

bool is_error_property(const GParamSpec* spec) {
  return std::string_view(spec->name) == "error";
}

std::string describe_current_exception() {
  try {
    throw;
  } catch (const SettingsError& error) {
    return error.what();
  } catch (const ModelError& error) {
    return error.what();
  } catch (const depth::NotADepthMap&) {
    return _("The depth map is a colour picture. Choose a grey one");
  } catch (const std::bad_alloc&) {
    return _("There is not enough memory for the blur");
  } catch (const std::exception& error) {
    return format_message(_("The blur failed: %s"), error.what());
  }
}

}  // namespace

OperationState::~OperationState() {
  filter_.reset();
  keepsakes_.reset();
  trim_scratch(idle_scratch_bytes);
}

void OperationState::set(const GParamSpec* spec, const GValue* value) {
  const std::lock_guard lock(mutex_);
  values_.set(spec, value);
  if (is_error_property(spec)) {
    shown_ = values_.text(spec->name);
  } else {
    prepared_for_.reset();
  }
}

void OperationState::get(const GParamSpec* spec, GValue* value) const {
  const std::lock_guard lock(mutex_);
  if (is_error_property(spec)) {
    g_value_set_string(value, reason().c_str());
  } else {
    values_.get(spec, value);
  }
}

void OperationState::prepare(const Sources& sources) {
  const std::lock_guard lock(mutex_);
  if (prepared_for_ == sources) {
    return;
  }
  filter_.reset();
  refusal_.clear();
  prepared_for_ = sources;
  try {
    const bool has_work = kind_.gives_depth || values_.number("radius") > 0 || read_camera(values_);
    if (has_work && !sources.input.bounds.empty()) {
      filter_ = std::make_shared<const PlacedFilter>(
          kind_, values_, sources, keepsakes_ ? *keepsakes_ : keepsakes_.emplace());
    }
  } catch (const std::exception&) {
    refusal_ = describe_current_exception();
  }
  if (!filter_) {
    failure_.clear();
  }
}

bool OperationState::take_news() {
  const std::lock_guard lock(mutex_);
  // GIMP's dialog opens with an empty error box, and hides it only when it is told of the property.
  const bool is_first =
      prepared_for_ && !prepared_for_->input.bounds.empty() && !std::exchange(had_input_, true);
  return std::exchange(shown_, reason()) != reason() || is_first;
}

bool OperationState::has_failed() const {
  const std::lock_guard lock(mutex_);
  return !filter_ && !reason().empty();
}

std::shared_ptr<const PlacedFilter> OperationState::filter() const {
  const std::lock_guard lock(mutex_);
  return filter_;
}

std::shared_ptr<const PlacedFilter> OperationState::filter_at_level(int level) const {
  const std::lock_guard lock(mutex_);
  return filter_ && prepared_for_ ? std::make_shared<const PlacedFilter>(
                                        kind_, values_, *prepared_for_, Keepsakes(), level)
                                  : nullptr;
}

void OperationState::fail(const std::exception& error) {
  const std::lock_guard lock(mutex_);
  // First, since this frees the memory that the message needs.
  if (const auto filter = std::exchange(filter_, nullptr)) {
    filter->forget();
  }
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
    keepsakes_.reset();
    cache::clear();
    trim_scratch(0);
  }
  failure_ = describe_current_exception();
}

void OperationState::succeed() {
  const std::lock_guard lock(mutex_);
  if (filter_) {
    failure_.clear();
  }
}

void OperationState::warn_once(bool is_in_dialog) {
  std::unique_lock lock(mutex_);
  const std::string reason = this->reason();
  const bool is_new = std::exchange(logged_, reason) != reason;
  // GIMP's dialog has room for one short line. That will do for what its own controls can mend.
  const bool is_shown = is_in_dialog && (!refusal_.empty() || kind_.map_label != nullptr);
  lock.unlock();
  if (is_new && !reason.empty()) {
    // Translators: the first %s is the name of the operation, and the second a whole sentence.
    g_warning(_("%s: %s. The image is left unchanged."), kind_.name, reason.c_str());
    if (!is_shown) {
      tell_gimp(format_message("%s: %s.", _(kind_.title), reason.c_str()));
    }
  }
}

void OperationState::forget() {
  const std::lock_guard lock(mutex_);
  if (filter_) {
    filter_->forget();
  } else if (!failure_.empty()) {
    prepared_for_.reset();
  }
}

}  // namespace bokeh
