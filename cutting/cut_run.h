#pragma once

#include "cutting/cut_result.h"
#include "cutting/cut_settings.h"
#include "io/observers.h"

namespace swarf {

/// Drives the solver and the window through one pass. An earlier pass has no fields, and its history has its number.
/// If the pass fails or is stopped, `result` holds its last state. Collective; throws RunError and RunStopped.
void run_pass(const CutSettings& cut, std::optional<int> earlier_pass, const Communicator& ranks, Observers& observers,
              std::optional<CutResult>& result);

}  // namespace swarf
