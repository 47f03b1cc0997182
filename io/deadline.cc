#include "io/deadline.h"

#include <algorithm>
#include <atomic>

namespace swarf {
namespace {

std::atomic<StopCause> requested_stop = StopCause::none;

}  // namespace

void request_stop(StopCause cause) { requested_stop = cause; }

std::string stop_text(StopCause cause) {
  if (cause == StopCause::wall_time) return "before the end of the wall time";
  return cause == StopCause::termination ? "on SIGTERM" : "on SIGUSR1";
}

StopCause Deadline::cause_to_stop() {
  longest_wait_ = std::max(longest_wait_, since_asked_.seconds());
  since_asked_ = Stopwatch();
  if (requested_stop != StopCause::none || !wall_time_) return requested_stop;
  // One more wait, the checkpoint and the outputs; and the start and end of MPI, which this clock does not see.
  const double reserve = 3 * longest_wait_ + std::min(60.0, 0.05 * *wall_time_);
  return since_start_.seconds() + reserve > *wall_time_ ? StopCause::wall_time : StopCause::none;
}

}  // namespace swarf
