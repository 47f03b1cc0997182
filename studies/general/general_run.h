#pragma once

#include "studies/analysis.h"
#include "studies/general/general_plan.h"

namespace swarf {

void run_general(const GeneralSettings& settings, const GeneralPlan& plan, RunContext& context);

}  // namespace swarf
