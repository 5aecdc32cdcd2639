// Sorts the words of a command line into flags and inputs.
#pragma once

#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "ui/bokeh/flags.h"

namespace bokeh::command {

// A wrong command line. It says what is wrong in whole sentences, in the user's language.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Arguments {
  std::map<std::string, std::string> values;  // By the flag's name. A bare switch has "true".
  std::vector<std::string> inputs;

  bool has(const std::string& name) const { return values.contains(name); }
  // Empty if the flag was not given.
  std::string text(const std::string& name) const { return has(name) ? values.at(name) : ""; }
};

// No library's parser takes a file that a wildcard has put among the flags with a leading dash, or
// a switch both with and without a value. Of a flag that is given twice, the last counts. Throws
// UsageError.
Arguments read_arguments(std::span<const std::string> words, std::span<const Flag> flags);

// " Did you mean …?" for the one of these names that is nearly the word, or else nothing.
std::string suggestion_for(std::string_view word, std::span<const std::string> names);

}  // namespace bokeh::command
