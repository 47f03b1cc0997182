#pragma once

#include <functional>
#include <memory>

#include "base/parameters.h"
#include "studies/analysis.h"

namespace swarf {

/// `Analysis = tool wear`: a cut that is repeated as its tool wears, to the end of the tool's life.
std::function<std::unique_ptr<Analysis>()> declare_tool_wear(Parameters& parameters, const Section& root);

}  // namespace swarf
