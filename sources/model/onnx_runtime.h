// Runs models on ONNX Runtime, which is loaded when it is first needed.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace bokeh::onnx {

// Says the cause and the remedy, in the user's language.
class NoRuntime : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The runtime's own words, which are English.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Loads the runtime if need be, and gives its version. Throws NoRuntime.
std::string runtime_version();

using Shape = std::vector<std::int64_t>;

// One of a model's inputs or outputs.
struct Port {
  std::string name;
  bool holds_floats = false;
  bool is_half = false;  // The floats have 16 bits.
  Shape shape;           // A length that is not fixed is below 1.
};

struct Tensor {
  Shape shape;
  std::vector<float> values;
};

// A session for many runs frees its working memory after each, but for the block with the answer.
enum class Runs { one, many };

// A model in memory. All its calls throw NoRuntime or Failure.
class Session {
 public:
  Session(const std::string& path, int threads, Runs runs);

  std::vector<Port> inputs() const;
  std::vector<Port> outputs() const;
  // Both ports hold floats, of either width.
  Tensor run(const Port& input, const Tensor& tensor, const Port& output) const;

 private:
  std::shared_ptr<void> session_;
  std::shared_ptr<void> run_options_;  // Null for the defaults.
};

}  // namespace bokeh::onnx
