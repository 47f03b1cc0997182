#pragma once

#include <string>

#include "base/parameter_ledger.h"

namespace swarf {

/// Every parameter that applies, in .prm syntax. Values keep their spelling, so they read back to the same bits.
std::string write_prm(const ParameterLedger& ledger);

}  // namespace swarf
