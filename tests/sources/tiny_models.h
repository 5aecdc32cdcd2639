// Writes small ONNX models, and runs tests only where there is a runtime for them.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "sources/model/onnx_runtime.h"
#include "tests/system/commands.h"

namespace bokeh::test {

// A graph with one input, whose operators each take the result of the one before.
class TinyModel {
 public:
  // A length of -1 is free.
  explicit TinyModel(onnx::Shape shape = {-1, 3, -1, -1}, std::string name = "pixel_values");

  // The mean of the colours, which lie along this axis.
  TinyModel& mean(int axis = 1, bool keeps_axis = false);
  TinyModel& times(float factor);
  // Repeats the colours, which takes that many times the memory.
  TinyModel& repeat(int times);
  // Whatever the photo, the answer is the first channel of this picture.
  TinyModel& answer(const Picture& map);
  // The three planes below each other, and then a row of -4 and one of 4, which fix the scale.
  TinyModel& whole_input();
  // One number for each colour, as a classifier has for each class.
  TinyModel& classify();

  // Its input and its output then have 16 bits.
  TinyModel& in_half_floats();
  // Those of the file's format and of its operators.
  TinyModel& versions(int format, int operators);
  // Multiplies by a weight that is kept in this other file, which it writes.
  TinyModel& times_weight_in(const std::string& path);

  // Gives the path back.
  std::string save(const std::string& path, const std::string& output = "predicted_depth") const;

 private:
  std::string constant(const onnx::Shape& shape, const std::vector<float>& values);
  std::string constant(const std::vector<std::int64_t>& values);
  TinyModel& add(const std::string& operation, const std::vector<std::string>& inputs,
                 const std::string& attributes = "");

  onnx::Shape shape_;
  std::string input_;
  std::string graph_;
  std::string last_;
  int names_ = 0;
  bool is_half_ = false;
  int format_version_ = 7;
  int operators_version_ = 13;
};

void write_file(const std::string& path, const std::string& bytes);

// Marks the test as skipped if there is no runtime. The caller then has to return.
inline void skip_without_runtime() {
  try {
    onnx::runtime_version();
  } catch (const onnx::NoRuntime& error) {
    GTEST_SKIP() << error.what();
  }
}

class WithRuntime : public testing::Test {
 protected:
  void SetUp() override {
    start_gegl();
    skip_without_runtime();
  }

 private:
  ScratchFolder folder_;
};

}  // namespace bokeh::test
