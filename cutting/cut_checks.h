#pragma once

#include "cutting/cut_plan.h"

namespace swarf {

/// Records what is wrong between parameters that are each valid. A cut can be planned only if there is nothing.
void check_settings(const CutSettings& cut, const Section& root);

/// Records what the numerical choices cannot resolve or afford.
void check_plan(const CutSettings& cut, const CutPlan& plan, const Section& root);

}  // namespace swarf
