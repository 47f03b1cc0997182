#include "io/run_loop.h"

#include <utility>

#include "base/archive.h"
#include "base/errors.h"

namespace swarf {
namespace {

void take_steps(SteppedRun& run, Observers& observers) {
  const Checkpoints::Keeper keeper = [&](Archive& archive) { run.keep(archive); };
  Console& console = observers.console;
  console.start_progress(run.share_done());
  run.begin();
  while (!run.has_ended()) {
    run.advance();
    if (console.is_progress_due(run.share_done())) console.progress(run.share_done(), run.state_text());
    if (run.has_ended() || run.can_be_saved()) observers.checkpoints.after_step(keeper, run.has_ended());
    observers.heed_interruption();
  }
}

[[noreturn]] void end_in_failure(SteppedRun& run, const std::string& cause) {
  try {
    run.finish(Ending::failed);
  } catch (const RunError& second) {
    if (second.what() != cause) throw RunError(cause + "\n" + second.what());
  }
  throw RunError(cause);
}

}  // namespace

std::string SteppedRun::failure_text(const SolverFailure& failure) const {
  return "The run stopped " + position_text() + ": " + failure.what() + ".";
}

void run_to_end(SteppedRun& run, Observers& observers, std::unique_ptr<Archive> saved) {
  if (saved) {
    run.keep(*std::exchange(saved, nullptr));
    observers.console.say("Resuming " + run.position_text() + ".");
  }
  try {
    take_steps(run, observers);
  } catch (const SolverFailure& failure) {
    end_in_failure(run, run.failure_text(failure));
  } catch (const RunError& error) {
    end_in_failure(run, error.what());
  } catch (const RunStopped&) {
    run.finish(Ending::stopped);
    throw;
  }
  run.finish(Ending::completed);
}

}  // namespace swarf
