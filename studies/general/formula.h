#pragma once

#include <string>

#include "solver/loading.h"

namespace swarf {

/// A formula of x, y and t, in SI, which may use pi. Throws InputError.
Prescribed parse_formula(const std::string& text);

}  // namespace swarf
