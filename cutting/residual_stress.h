#pragma once

#include <span>

#include "cutting/cut_result.h"
#include "cutting/cut_settings.h"

namespace swarf {

/// Frees and cools the machined part. It is so small a job that every rank does it. Throws SolverFailure.
ResidualStress residual_stress_in(std::span<const LayerRow> layer, const CutSettings& cut);

}  // namespace swarf
