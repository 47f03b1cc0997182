#pragma once

#include <string>
#include <vector>

#include "base/parameter_ledger.h"

namespace swarf {

/// The messages for a case that is still being declared, in which an unknown name may yet become known.
std::vector<std::string> problems_so_far(const ParameterLedger& ledger);

/// The messages for a fully declared case. Unknown names come first, since they often explain the rest.
std::vector<std::string> all_problems(const ParameterLedger& ledger);

}  // namespace swarf
