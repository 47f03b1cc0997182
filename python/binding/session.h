#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/observers.h"

namespace swarf {

/// The arguments of `swarf run`.
struct RunRequest {
  std::optional<std::filesystem::path> case_file;
  std::vector<std::string> overrides;
  std::optional<std::filesystem::path> folder;
  bool force = false;
  bool resume = false;
  std::string simd;
};

struct RunReply {
  KeptOutputs outputs;
  std::string error;  ///< empty if the run completed
  bool wants_report = false;
};

/// Runs a case on this process alone, and starts MPI if nobody has. One call at a time.
/// Throws InputError, RunError if outputs cannot be written, and Interruption.
RunReply run_in_process(const RunRequest& request, Console& console, const std::function<bool()>& is_interrupted);

/// Ends MPI, if this process started it here.
void end_session();

}  // namespace swarf
