#pragma once

#include <functional>
#include <memory>

#include "base/parameters.h"
#include "studies/analysis.h"

namespace swarf {

/// `Analysis = regime map`: force, temperature, wear and stability over speed and feed, in turning or boring.
std::function<std::unique_ptr<Analysis>()> declare_regime_map(Parameters& parameters, const Section& root);

}  // namespace swarf
