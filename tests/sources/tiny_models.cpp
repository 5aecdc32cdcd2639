// A model is a message of Protocol Buffers. The numbers here are those of its fields in onnx.proto.
#include "tests/sources/tiny_models.h"

#include <fstream>
#include <utility>

namespace bokeh::test {
namespace {

constexpr int float_type = 1;
constexpr int long_type = 7;
constexpr int half_type = 10;

std::string varint(std::uint64_t value) {
  std::string bytes;
  for (; value > 0x7f; value >>= 7U) {
    bytes += static_cast<char>((value & 0x7fU) | 0x80U);
  }
  return bytes + static_cast<char>(value);
}

std::string number(std::uint64_t field, std::int64_t value) {
  return varint(field << 3U) + varint(value);
}

std::string text(std::uint64_t field, const std::string& bytes) {
  return varint(field << 3U | 2U) + varint(bytes.size()) + bytes;
}

std::string whole_attribute(const std::string& name, int value) {
  return text(5, text(1, name) + number(3, value) + number(20, 2));
}

std::string axes_attribute(const std::vector<int>& axes) {
  std::string fields = text(1, "axes") + number(20, 7);
  for (const int axis : axes) {
    fields += number(8, axis);
  }
  return text(5, fields);
}

template <class Value>
std::string initializer(const std::string& name, int type, const onnx::Shape& shape,
                        const std::vector<Value>& values) {
  std::string fields;
  for (const std::int64_t length : shape) {
    fields += number(1, length);
  }
  const std::string raw(reinterpret_cast<const char*>(values.data()),
                        values.size() * sizeof(Value));
  return text(5, fields + number(2, type) + text(8, name) + text(9, raw));
}

std::string port(const std::string& name, int type, const std::string& shape) {
  return text(1, name) + text(2, text(1, number(1, type) + shape));
}

std::string cast(const std::string& from, const std::string& to, int type) {
  return text(1, text(1, from) + text(2, to) + text(4, "Cast") + whole_attribute("to", type));
}

}  // namespace

TinyModel::TinyModel(onnx::Shape shape, std::string name)
    : shape_(std::move(shape)), input_(std::move(name)), last_("first") {}

std::string TinyModel::constant(const onnx::Shape& shape, const std::vector<float>& values) {
  std::string name = std::to_string(++names_);
  graph_ += initializer(name, float_type, shape, values);
  return name;
}

std::string TinyModel::constant(const std::vector<std::int64_t>& values) {
  std::string name = std::to_string(++names_);
  graph_ += initializer(name, long_type, {std::ssize(values)}, values);
  return name;
}

TinyModel& TinyModel::add(const std::string& operation, const std::vector<std::string>& inputs,
                          const std::string& attributes) {
  std::string node = text(1, last_);
  for (const std::string& input : inputs) {
    node += text(1, input);
  }
  last_ = std::to_string(++names_);
  graph_ += text(1, node + text(2, last_) + text(4, operation) + attributes);
  return *this;
}

TinyModel& TinyModel::mean(int axis, bool keeps_axis) {
  return add("ReduceMean", {},
             axes_attribute({axis}) + whole_attribute("keepdims", keeps_axis ? 1 : 0));
}

TinyModel& TinyModel::times(float factor) {
  return add("Mul", {constant({}, {factor})});
}

TinyModel& TinyModel::repeat(int times) {
  return add("Tile", {constant({1, times, 1, 1})});
}

TinyModel& TinyModel::answer(const Picture& map) {
  std::vector<float> values;
  for_each_pixel(map.area, [&](int x, int y) { values.push_back(map.at(x, y)[0]); });
  add("ReduceMean", {}, whole_attribute("keepdims", 0)).times(0);
  return add("Add", {constant({1, map.area.height, map.area.width}, values)});
}

TinyModel& TinyModel::whole_input() {
  add("Flatten", {}, whole_attribute("axis", 3));
  for (const float end : {-4.F, 4.F}) {
    add("Pad", {constant({0, 0, 1, 0}), constant({}, {end})});
  }
  return *this;
}

TinyModel& TinyModel::classify() {
  return add("ReduceMean", {}, axes_attribute({2, 3}) + whole_attribute("keepdims", 0));
}

TinyModel& TinyModel::in_half_floats() {
  is_half_ = true;
  return *this;
}

TinyModel& TinyModel::versions(int format, int operators) {
  format_version_ = format;
  operators_version_ = operators;
  return *this;
}

TinyModel& TinyModel::times_weight_in(const std::string& path) {
  const float weight = 2;
  write_file(path, {reinterpret_cast<const char*>(&weight), sizeof weight});
  graph_ += text(5, number(2, float_type) + text(8, "weight") +
                        text(13, text(1, "location") + text(2, path)) + number(14, 1));
  return add("Mul", {"weight"});
}

std::string TinyModel::save(const std::string& path, const std::string& output) const {
  std::string lengths;
  for (std::size_t i = 0; i < shape_.size(); ++i) {
    lengths += text(1, shape_[i] < 0 ? text(2, "free" + std::to_string(i)) : number(1, shape_[i]));
  }
  const int type = is_half_ ? half_type : float_type;
  const std::string graph = text(2, "tiny") + text(11, port(input_, type, text(2, lengths))) +
                            cast(input_, "first", float_type) + graph_ + cast(last_, output, type) +
                            text(12, port(output, type, ""));
  write_file(path,
             number(1, format_version_) + text(8, number(2, operators_version_)) + text(7, graph));
  return std::filesystem::absolute(path);
}

void write_file(const std::string& path, const std::string& bytes) {
  std::ofstream(path, std::ios::binary) << bytes;
}

}  // namespace bokeh::test
