#pragma once

#include "studies/analysis.h"
#include "theory/lumped_motion.h"

namespace swarf {

/// Solves a complete model, and writes its history, force curve and summary. `run` needs no sampling yet. Collective.
void run_lumped(const LumpedModel& model, LumpedRun run, std::optional<double> duration, RunContext& context);

}  // namespace swarf
