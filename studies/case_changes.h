#pragma once

#include <string>
#include <vector>

#include "studies/case.h"

namespace swarf {

/// A line for each parameter that differs from an earlier run's used.prm, and may not when that run is resumed.
std::vector<std::string> forbidden_changes(const std::string& earlier_used_text, const Case& study);

/// The same, for all parameters but those in `free`.
std::vector<std::string> changes_since(const std::string& earlier_used_text, const Case& study,
                                       const std::vector<std::string>& free = {});

}  // namespace swarf
