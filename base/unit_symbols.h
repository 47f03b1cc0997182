#pragma once

#include <string_view>

#include "base/units.h"

namespace swarf {

/// One symbol, with or without an SI prefix: "MPa", "thou". Throws InputError if there is no such unit.
Unit unit_of_symbol(std::string_view symbol);

}  // namespace swarf
