#pragma once

#include <span>

#include "cutting/cut_result.h"
#include "cutting/cut_settings.h"
#include "cutting/steady_part.h"

namespace swarf {

/// Where the heat of the steady cut goes.
HeatSplit split_heat(std::span<const LayerRow> layer, const CutSettings& cut, const SteadyPart& steady);

}  // namespace swarf
