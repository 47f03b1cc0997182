#pragma once

#include <string_view>

#include "base/section.h"

namespace swarf {

/// Declares "Yield stress", which may fall to zero with heat but must be positive at its coldest point.
Table declare_yield_stress(const Section& section, std::string_view description);

/// Refuses a cold yield stress of zero, and doubts one that no metal has. `name` is the parameter that gave it.
void check_cold_yield_stress(const Section& section, std::string_view name, double stress);

}  // namespace swarf
