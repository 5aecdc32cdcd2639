// The runtime's C interface is a table of functions that only ever grows at its end. Debian 12 has
// no header for it, so the few places in it that we need are named here.
#include "sources/model/onnx_runtime.h"

#include <glib.h>

#include <Eigen/Core>

#include <algorithm>
#include <iostream>
#include <mutex>
#include <numeric>

#include "glue/i18n.h"
#include "glue/library.h"
#include "glue/owned.h"
#include "glue/places.h"
#include "sources/model/visual_cpp.h"

namespace bokeh::onnx {
namespace {

constexpr std::uint32_t interface_version = 14;

constexpr int fatal_messages_only = 4;
constexpr int float_type = 1;
constexpr int half_type = 10;

// Elsewhere the runtime takes its memory straight from the system, and refuses to shrink an arena.
#if defined(__x86_64__) || defined(__aarch64__)
constexpr bool has_arena = true;
#else
constexpr bool has_arena = false;
#endif

enum class Call : std::size_t {
  error_message = 2,
  create_environment = 3,
  disable_telemetry = 6,
  create_session = 7,
  run = 9,
  create_options = 10,
  disable_memory_patterns = 17,
  set_threads = 24,
  count_inputs = 30,
  count_outputs = 31,
  input_type = 33,
  output_type = 34,
  input_name = 36,
  output_name = 37,
  create_run_options = 39,
  create_tensor = 48,
  tensor_data = 51,
  type_as_tensor = 55,
  element_type = 60,
  count_dimensions = 61,
  dimensions = 62,
  tensor_type = 65,
  free_memory = 76,
  default_allocator = 78,
  release_status = 93,
  release_session = 95,
  release_value = 96,
  release_run_options = 97,
  release_type = 98,
  release_tensor_type = 99,
  release_options = 100,
  add_run_option = 165,
};

// What OrtGetApiBase() points to.
struct Base {
  void* const* (*table_for)(std::uint32_t version);
  const char* (*version)();
};

// The names to try, from the best.
std::vector<std::string> library_names() {
#ifdef G_OS_WIN32
  // Windows has an old one of its own under the bare name, and GEGL would take one that lay beside
  // our module for another module.
  return {own_path("onnxruntime.dll"), user_path("gimp-bokeh\\onnxruntime.dll")};
#else
  constexpr int newest_known_version = 40;
  const std::string name = "libonnxruntime.so";
  // The second is beside a user's own copy of our module, where the other programs have to look.
  std::vector<std::string> names{own_path(name + ".1"),
                                 user_path("gegl-0.4/plug-ins/" + name + ".1"), name + ".1"};
  for (int minor = newest_known_version; minor >= static_cast<int>(interface_version); --minor) {
    names.push_back(name + ".1." + std::to_string(minor));
  }
  names.push_back(name);
  return names;
#endif
}

// Null if it cannot be used.
const Base* open_library(const std::string& name) {
  const auto entry = Library{name}.find<const Base*()>("OrtGetApiBase");
  const Base* const base = entry != nullptr ? entry() : nullptr;
  return base != nullptr && base->table_for(interface_version) != nullptr ? base : nullptr;
}

// On Windows the runtime needs Microsoft's C++ library. With too old a one it may load and then
// crash, so this is asked first.
void require_visual_cpp() {
  constexpr VisualCppVersion least{14, 40};
  if (const auto found = visual_cpp_version(); found && *found < least) {
    throw NoRuntime(format_message(
        _("Microsoft's Visual C++ Redistributable is too old for ONNX Runtime: it is %d.%d, and "
          "%d.%d or later is needed. Install the newest one for x64"),
        found->first, found->second, least.first, least.second));
  }
}

const Base& find_runtime() {
  if (const char* const chosen = g_getenv("BOKEH_ONNXRUNTIME"); chosen != nullptr && *chosen != 0) {
    if (const Base* const base = open_library(chosen)) {
      return *base;
    }
    throw NoRuntime(format_message(_("BOKEH_ONNXRUNTIME names \"%s\", which is not ONNX Runtime "
                                     "1.14 or later. Correct it, or unset it"),
                                   take_string(g_filename_display_name(chosen)).c_str()));
  }
  require_visual_cpp();
  for (const std::string& name : library_names()) {
    if (const Base* const base = open_library(name)) {
      return *base;
    }
  }
#ifdef G_OS_WIN32
  if (g_file_test(library_names().back().c_str(), G_FILE_TEST_EXISTS) != FALSE) {
    throw NoRuntime(_("ONNX Runtime cannot start. Install Microsoft's Visual C++ Redistributable"));
  }
#endif
  throw NoRuntime(
      _("ONNX Runtime, which runs the depth model, is not installed. Install Bokeh Blur again"));
}

// If finding it throws, the next caller tries again.
const Base& runtime() {
  static const Base& base = find_runtime();
  return base;
}

template <class Result, class... Arguments>
Result call_for(Call call, Arguments... arguments) {
  void* const function = runtime().table_for(interface_version)[static_cast<std::size_t>(call)];
  return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

// For the calls that give a status. Nothing checks the arguments' types.
template <class... Arguments>
void call(Call which, Arguments... arguments) {
  if (void* const status = call_for<void*>(which, arguments...)) {
    const std::string message = call_for<const char*>(Call::error_message, status);
    call_for<void>(Call::release_status, status);
    throw Failure(message);
  }
}

// What a call leaves in its last argument.
template <class Result, class... Arguments>
Result get(Call which, Arguments... arguments) {
  Result result{};
  call(which, arguments..., &result);
  return result;
}

std::shared_ptr<void> owned(void* object, Call release) {
  return {object, [release](void* released) { call_for<void>(release, released); }};
}

// Debian's build writes a thousand harmless lines of "Schema error" to std::cerr as it starts.
class Hush : std::streambuf {
 public:
  Hush() : lock_(mutex()), usual_(std::cerr.rdbuf(this)) {}
  Hush(const Hush&) = delete;
  Hush& operator=(const Hush&) = delete;
  ~Hush() override { std::cerr.rdbuf(usual_); }

 private:
  static std::mutex& mutex() {
    static std::mutex mutex;
    return mutex;
  }
  int_type overflow(int_type letter) override { return traits_type::not_eof(letter); }

  std::lock_guard<std::mutex> lock_;
  std::streambuf* usual_;
};

void* environment() {
  static void* const shared = [] {
    void* const made = get<void*>(Call::create_environment, fatal_messages_only, "bokeh");
    call(Call::disable_telemetry, made);
    return made;
  }();
  return shared;
}

Shape shape_of(void* tensor_type) {
  Shape shape(get<std::size_t>(Call::count_dimensions, tensor_type));
  call(Call::dimensions, tensor_type, shape.data(), shape.size());
  return shape;
}

std::vector<Port> ports_of(void* session, Call count, Call name, Call type) {
  void* const allocator = get<void*>(Call::default_allocator);
  std::vector<Port> ports(get<std::size_t>(count, session));
  for (std::size_t i = 0; i < ports.size(); ++i) {
    char* const text = get<char*>(name, session, i, allocator);
    ports[i].name = text;
    call(Call::free_memory, allocator, text);
    const auto any_type = owned(get<void*>(type, session, i), Call::release_type);
    if (void* const tensor = get<void*>(Call::type_as_tensor, any_type.get())) {
      const int element = get<int>(Call::element_type, tensor);
      ports[i].is_half = element == half_type;
      ports[i].holds_floats = element == float_type || element == half_type;
      ports[i].shape = shape_of(tensor);
    }
  }
  return ports;
}

template <class Number>
void fill_tensor(void* tensor, const std::vector<float>& values) {
  std::ranges::transform(values, get<Number*>(Call::tensor_data, tensor),
                         [](float value) { return static_cast<Number>(value); });
}

template <class Number>
Tensor read_tensor(void* tensor) {
  const auto type = owned(get<void*>(Call::tensor_type, tensor), Call::release_tensor_type);
  const Shape shape = shape_of(type.get());
  const Number* const values = get<Number*>(Call::tensor_data, tensor);
  return {shape,
          {values, values + std::accumulate(shape.begin(), shape.end(), std::int64_t{1},
                                            std::multiplies<>())}};
}

}  // namespace

std::string runtime_version() {
  return runtime().version();
}

Session::Session(const std::string& path, int threads, Runs runs) {
  const auto options = owned(get<void*>(Call::create_options), Call::release_options);
  call(Call::set_threads, options.get(), threads);
  if (runs == Runs::many) {
    // The runtime would otherwise remember a plan of its memory for each size of input.
    call(Call::disable_memory_patterns, options.get());
    if (has_arena) {
      run_options_ = owned(get<void*>(Call::create_run_options), Call::release_run_options);
      call(Call::add_run_option, run_options_.get(), "memory.enable_memory_arena_shrinkage",
           "cpu:0");
    }
  }
#ifdef G_OS_WIN32
  const OwnedMemory<gunichar2> file(g_utf8_to_utf16(path.c_str(), -1, nullptr, nullptr, nullptr));
#else
  const OwnedMemory<char> file(g_strdup(path.c_str()));
#endif
  const Hush hush;
  session_ = owned(get<void*>(Call::create_session, environment(), file.get(), options.get()),
                   Call::release_session);
}

std::vector<Port> Session::inputs() const {
  return ports_of(session_.get(), Call::count_inputs, Call::input_name, Call::input_type);
}

std::vector<Port> Session::outputs() const {
  return ports_of(session_.get(), Call::count_outputs, Call::output_name, Call::output_type);
}

Tensor Session::run(const Port& input, const Tensor& tensor, const Port& output) const {
  const auto given = owned(
      get<void*>(Call::create_tensor, get<void*>(Call::default_allocator), tensor.shape.data(),
                 tensor.shape.size(), input.is_half ? half_type : float_type),
      Call::release_value);
  (input.is_half ? fill_tensor<Eigen::half> : fill_tensor<float>)(given.get(), tensor.values);
  const char* const input_name = input.name.c_str();
  const char* const output_name = output.name.c_str();
  void* const value = given.get();
  constexpr std::size_t one = 1;
  const auto result = owned(get<void*>(Call::run, session_.get(), run_options_.get(), &input_name,
                                       &value, one, &output_name, one),
                            Call::release_value);
  return (output.is_half ? read_tensor<Eigen::half> : read_tensor<float>)(result.get());
}

}  // namespace bokeh::onnx
