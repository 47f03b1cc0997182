#pragma once

#include <functional>
#include <memory>

#include "base/parameters.h"
#include "studies/analysis.h"

namespace swarf {

/// `Analysis = lumped oscillation`: Korendyasev's two equations for a tool on a spring.
std::function<std::unique_ptr<Analysis>()> declare_lumped_oscillation(Parameters& parameters, const Section& root);

}  // namespace swarf
