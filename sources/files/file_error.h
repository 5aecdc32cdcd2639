// Why a file, a model or a stored map cannot be used.
#pragma once

#include <stdexcept>

namespace bokeh {

// Says the cause in the user's language, as in "it does not exist".
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Throws the FileError of a file that breaks its format's rules.
[[noreturn]] void throw_damaged();

}  // namespace bokeh
