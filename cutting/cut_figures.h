#pragma once

#include "cutting/cut_plan.h"
#include "cutting/cut_result.h"
#include "cutting/steady_part.h"
#include "solver/balance.h"

namespace swarf {

SteadyMeans means_of(const CutSettings& cut, const CutPlan& plan, const SteadyPart& steady);
CutQuality quality_of(const CutSettings& cut, const SteadyPart& steady, const Balance& balance,
                      const Balance& at_last_refinement);

}  // namespace swarf
