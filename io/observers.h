#pragma once

#include <functional>

#include "base/console.h"
#include "io/checkpoints.h"
#include "io/outputs.h"

namespace swarf {

/// Ends a run at once, with no last state. It is no std::exception, so that nothing takes it for a failure.
struct Interruption {};

/// All that follows a run from outside. Each may be absent, and none changes a result.
struct Observers {
  Outputs outputs{};
  Console& console = Console::silent();
  Checkpoints checkpoints{};

  /// Asked between steps, for a run on one rank.
  std::function<bool()> is_interrupted{};

  void heed_interruption() const {
    if (is_interrupted && is_interrupted()) throw Interruption{};
  }
};

}  // namespace swarf
