#pragma once

#include <map>
#include <string>
#include <vector>

#include "cli/terminal.h"
#include "mesh/communicator.h"

namespace swarf {

inline constexpr int exit_done = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_stopped = 75;

struct Option {
  std::string name;
  std::string value_name;  ///< empty for a switch
  std::string description;
  bool repeats = false;
};

/// A command's parsed arguments, and where it runs.
struct Invocation {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> options;
  Communicator ranks;
  Terminal& console;

  bool has(const std::string& option) const { return options.contains(option); }
  std::vector<std::string> values(const std::string& option) const {
    return has(option) ? options.at(option) : std::vector<std::string>{};
  }
  std::string value(const std::string& option, const std::string& otherwise) const {
    return has(option) ? options.at(option).front() : otherwise;
  }
};

struct Command {
  std::string name;
  std::vector<std::string> operands;  ///< in brackets if optional; the last may end in "..." to take the rest
  std::string description;
  std::vector<Option> options;
  int (*run)(const Invocation&);
};

/// Returns the exit status. Only errors that all ranks share are handled here.
int run_command_line(const std::vector<std::string>& arguments, const Communicator& ranks);

}  // namespace swarf
