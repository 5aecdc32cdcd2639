#include "sources/model/depth_model.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <limits>
#include <mutex>
#include <optional>

#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "glue/i18n.h"
#include "glue/owned.h"
#include "glue/places.h"
#include "sources/files/bytes.h"
#include "sources/model/model_input.h"
#include "sources/model/onnx_runtime.h"

namespace bokeh {
namespace {

// An input or an output is at most this long and this large.
constexpr std::int64_t longest_side = 1 << 16;
constexpr std::int64_t most_samples = 1 << 24;
constexpr std::size_t remembered_estimates = 4;
// Small, and a multiple of the patch sizes that models have.
constexpr Size trial_size{224, 224};
// Answers that differ by less than this share of their size are round-off.
constexpr float least_range = 1e-5F;

// How a model wants its picture.
struct Layout {
  onnx::Port input;
  onnx::Port output;
  bool is_interleaved = false;
  Size fixed;  // A side that is free is 0.
};

// The lengths that are not 1.
onnx::Shape squeezed(onnx::Shape shape) {
  std::erase(shape, 1);
  return shape;
}

[[noreturn]] void throw_no_depth_model() {
  throw FileError(_("it is no depth model"));
}

Layout layout_of(const onnx::Session& session) {
  const std::vector<onnx::Port> inputs = session.inputs();
  std::vector<onnx::Port> outputs = session.outputs();
  std::erase_if(outputs, [](const onnx::Port& port) { return !port.holds_floats; });
  if (inputs.size() != 1 || !inputs[0].holds_floats || inputs[0].shape.size() < 3 ||
      outputs.empty()) {
    throw_no_depth_model();
  }
  const auto named = std::ranges::find_if(
      outputs, [](const onnx::Port& port) { return port.name.find("depth") != std::string::npos; });
  const std::span last = std::span(inputs[0].shape).last(3);
  const bool is_interleaved = last[2] == 3 && last[0] != 3;
  const std::int64_t colours = last[is_interleaved ? 2 : 0];
  const std::int64_t height = std::max<std::int64_t>(last[is_interleaved ? 0 : 1], 0);
  const std::int64_t width = std::max<std::int64_t>(last[is_interleaved ? 1 : 2], 0);
  if ((colours > 0 && colours != 3) || std::max(width, height) > longest_side ||
      width * height > most_samples) {
    throw_no_depth_model();
  }
  return {inputs[0],
          named != outputs.end() ? *named : outputs[0],
          is_interleaved,
          {static_cast<int>(width), static_cast<int>(height)}};
}

onnx::Tensor tensor_for(const Layout& layout, Size size, const std::vector<float>& planes) {
  onnx::Tensor tensor{onnx::Shape(layout.input.shape.size() - 3, 1), planes};
  if (!layout.is_interleaved) {
    tensor.shape.insert(tensor.shape.end(), {3, size.height, size.width});
    return tensor;
  }
  tensor.shape.insert(tensor.shape.end(), {size.height, size.width, 3});
  for (std::size_t i = 0; i < planes.size(); ++i) {
    tensor.values[i] = planes[i % 3 * (planes.size() / 3) + i / 3];
  }
  return tensor;
}

// A model's answer has any scale and offset. One that is flat, or has no number, gives no plane.
Plane depth_from(const onnx::Tensor& answer) {
  const onnx::Shape shape = squeezed(answer.shape);
  if (shape.size() != 2 || answer.values.empty() || std::ssize(answer.values) > most_samples) {
    throw_no_depth_model();
  }
  const Rect area{0, 0, static_cast<int>(shape[1]), static_cast<int>(shape[0])};
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (const double value : answer.values) {
    low = std::isfinite(value) ? std::min(low, value) : low;
    high = std::isfinite(value) ? std::max(high, value) : high;
  }
  if (!(high - low > least_range * std::max(high, -low))) {
    return {};
  }
  const Plane depth = Plane::dense(area);
  auto value = answer.values.begin();
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; ++x, ++value) {
      *depth.at(x, y) =
          std::isfinite(*value) ? static_cast<float>((*value - low) / (high - low)) : NAN;
    }
  }
  return with_holes_filled(depth);
}

// A flat answer for such a picture is no fault of the model.
bool is_one_colour(std::span<const float> planes) {
  const std::size_t samples = planes.size() / 3;
  return std::ranges::all_of(std::array{0U, 1U, 2U}, [&](std::size_t colour) {
    const auto [least, most] = std::ranges::minmax(planes.subspan(colour * samples, samples));
    return most - least < 1e-3F;
  });
}

// The runtime has no codes for these causes, only its words.
std::string cause_of(const onnx::Failure& failure) {
  const std::string_view words = failure.what();
  const auto says = [&](std::string_view phrase) {
    return words.find(phrase) != std::string::npos;
  };
  if (says("Unsupported model IR version") || says("Current official support for domain")) {
    return format_message(_("it is too new for ONNX Runtime %s, and needs an export for an older "
                            "version of ONNX"),
                          onnx::runtime_version().c_str());
  }
  if (says("Protobuf parsing failed")) {
    return _("it is no ONNX file, or it is cut short");
  }
  // The model's path and a C++ function's signature come first, and would crowd out the cause.
  const std::unique_ptr<GRegex, Releaser<g_regex_unref>> preamble(
      g_regex_new(R"(^Load model from .*? failed:|\S+\.(cc|h):\d+ \S.*?\)( const)? (?=[A-Z]))",
                  G_REGEX_RAW, {}, nullptr));
  const std::string rest =
      take_string(g_regex_replace_literal(preamble.get(), failure.what(), -1, 0, "", {}, nullptr));
  return format_message(_("ONNX Runtime says \"%s\""),
                        rest.substr(0, std::min<std::size_t>(rest.find('\n'), 200)).c_str());
}

// Calls use(), and turns all that goes wrong into a ModelError.
template <class Use>
auto with_model(const std::string& path, const Use& use) {
  const auto refusal = [&](const std::string& bytes) {
    const std::string cause = take_string(g_utf8_make_valid(bytes.c_str(), -1));
    return ModelError(
        format_message(
            // Translators: the second %s is a cause, such as "it does not exist".
            _("The model \"%s\" cannot be used: %s. Choose another, or run \"bokeh-model get\""),
            take_string(g_filename_display_name(path.c_str())).c_str(), cause.c_str()),
        cause);
  };
  try {
    return use();
  } catch (const onnx::NoRuntime& error) {
    throw ModelError(error.what());
  } catch (const onnx::Failure& error) {
    throw refusal(cause_of(error));
  } catch (const FileError& error) {
    throw refusal(error.what());
  }
}

}  // namespace

std::string installed_model_path() {
  return user_path("gimp-bokeh" G_DIR_SEPARATOR_S "depth-model.onnx");
}

bool has_installed_model() {
  return g_file_test(installed_model_path().c_str(), G_FILE_TEST_EXISTS) != FALSE;
}

DepthModel::DepthModel(const std::string& path, int threads)
    : path_(path.empty() ? installed_model_path() : path), threads_(threads) {
  if (path.empty() && !has_installed_model()) {
    throw ModelError(
        _("No depth model is installed. Get it in Bokeh Studio, or run \"bokeh-model get\""));
  }
  with_model(path_, [this] {
    read_head(path_, 1);
    identity_ = identity_of(path_);
    onnx::runtime_version();
  });
}

struct DepthModel::Loaded {
  std::optional<onnx::Session> session;
};

void DepthModel::keep_loaded() {
  if (!kept_) {
    kept_ = std::make_shared<Loaded>();
  }
}

Plane DepthModel::run(Size wanted,
                      const std::function<std::vector<float>(Size)>& planes_for) const {
  Plane depth = with_model(path_, [&] {
    Loaded for_this_run;
    std::optional<onnx::Session>& session = (kept_ ? *kept_ : for_this_run).session;
    if (!session) {
      read_head(path_, 1);
      session.emplace(path_, threads_, kept_ ? onnx::Runs::many : onnx::Runs::one);
    }
    const Layout layout = layout_of(*session);
    const Size size{layout.fixed.width > 0 ? layout.fixed.width : wanted.width,
                    layout.fixed.height > 0 ? layout.fixed.height : wanted.height};
    return depth_from(
        session->run(layout.input, tensor_for(layout, size, planes_for(size)), layout.output));
  });
#ifdef __GLIBC__
  malloc_trim(0);  // The allocator would otherwise keep much of what the runtime has freed.
#endif
  return depth;
}

void DepthModel::check() const {
  static std::mutex mutex;
  static std::string last_good;
  const std::lock_guard lock(mutex);
  if (last_good != identity_) {
    run(trial_size,
        [](Size size) { return std::vector<float>(std::size_t{3} * size.width * size.height); });
    last_good = identity_;
  }
}

Plane DepthModel::estimate(const Host& host, const Image& image, Estimate* own) const {
  const Size usual = input_size_for({layer_of(image).width, layer_of(image).height});
  const std::vector<float> planes = model_input(host, image, usual);
  const std::string key =
      identity_ + ' ' + std::to_string(usual.width) + ' ' +
      std::to_string(std::hash<Bytes>()(
          {reinterpret_cast<const char*>(planes.data()), planes.size() * sizeof(float)}));

  // One estimate at a time is enough for the memory, and a second of the same photo just waits.
  static std::mutex mutex;
  static auto& recent =
      *new std::deque<Estimate>;  // Never destroyed, since their pool may go first.
  const std::lock_guard lock(mutex);
  const auto found = std::ranges::find(recent, key, &Estimate::key);
  if (found != recent.end()) {
    std::rotate(recent.begin(), found, found + 1);
  } else if (own != nullptr && own->key == key) {
    recent.push_front(*own);
  } else {
    recent.push_front({key, run(usual, [&](Size size) {
                         return size == usual ? planes : model_input(host, image, size);
                       })});
  }
  recent.resize(std::min(recent.size(), remembered_estimates));
  if (own != nullptr) {
    *own = recent.front();
  }
  if (recent.front().depth.area().empty()) {
    if (is_one_colour(planes)) {
      return Plane::filled({0, 0, 1, 1}, 0);
    }
    throw ModelError(
        _("The depth model answers with the same number everywhere, or with none. Choose another, "
          "or run \"bokeh-model get\""));
  }
  return recent.front().depth;
}

}  // namespace bokeh
