#pragma once

#include <memory>
#include <string>

#include "io/observers.h"
#include "solver/solver_failure.h"

namespace swarf {

enum class Ending { completed, stopped, failed };

/// A computation that goes step by step, as the run loop sees it. All calls but the texts are collective.
class SteppedRun {
 public:
  virtual ~SteppedRun() = default;

  /// Before the first step of this job, and after any checkpoint has been restored.
  virtual void begin() {}

  virtual bool has_ended() const = 0;
  virtual void advance() = 0;

  /// Whether a run that is restored from this state would go on as this one will.
  virtual bool can_be_saved() const { return true; }
  virtual void keep(Archive& archive) = 0;

  /// Gathers the results of the last state, however the run ended.
  virtual void finish(Ending ending) = 0;

  virtual double share_done() const = 0;

  /// "after 2 mm of cut", or "at t = 1 s".
  virtual std::string position_text() const = 0;

  /// For the line of progress.
  virtual std::string state_text() const = 0;
  virtual std::string failure_text(const SolverFailure& failure) const;
};

/// Takes a run to its end, from `saved` if that is not null. Collective; throws RunError and RunStopped, in either case
/// after `finish`.
void run_to_end(SteppedRun& run, Observers& observers, std::unique_ptr<Archive> saved);

}  // namespace swarf
