#pragma once

#include <memory>

#include "base/section.h"
#include "materials/flow_law.h"

namespace swarf {

/// Declares the subsection "Flow stress": its Model, and the constants of every law. Null if the input has errors.
std::shared_ptr<const FlowLaw> declare_flow_law(const Section& flow_stress);

}  // namespace swarf
