#pragma once

#include <optional>
#include <string>

#include "base/stopwatch.h"

namespace swarf {

/// In rising order of precedence, since ranks may differ.
enum class StopCause { none, wall_time, user_signal, termination };

std::string stop_text(StopCause cause);

/// Makes every Deadline of this process due. A signal handler may call it.
void request_stop(StopCause cause);

/// Tells when a run must stop. Its clock starts when it is made.
class Deadline {
 public:
  explicit Deadline(std::optional<double> wall_time = std::nullopt) : wall_time_(wall_time) {}

  /// Asked wherever the run could stop, from which it learns how long it may have to wait for the next such place.
  StopCause cause_to_stop();

 private:
  std::optional<double> wall_time_;
  Stopwatch since_start_;
  Stopwatch since_asked_;
  double longest_wait_ = 0;
};

}  // namespace swarf
