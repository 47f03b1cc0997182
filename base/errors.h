#pragma once

#include <stdexcept>

namespace swarf {

/// The user's input is at fault. The message names the file, line and cure; the program exits with 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The run went wrong. It is thrown on all ranks at once, and the program exits with 1.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace swarf
