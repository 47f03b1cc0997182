#pragma once

#include <functional>
#include <memory>

#include "base/parameters.h"
#include "studies/analysis.h"

namespace swarf {

/// `Analysis = cutting`: one orthogonal cut, with its chip.
std::function<std::unique_ptr<Analysis>()> declare_cutting(Parameters& parameters, const Section& root);

}  // namespace swarf
