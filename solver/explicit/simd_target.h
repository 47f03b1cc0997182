#pragma once

#include <string>

#include "mesh/communicator.h"

namespace swarf {

/// Sets the instruction set of the kernels, and returns its name. `wanted` is a name such as `scalar`, `avx2` or
/// `avx512`, or `best` for the widest that every rank has. Throws InputError.
std::string choose_simd_target(const std::string& wanted, const Communicator& ranks);

}  // namespace swarf
