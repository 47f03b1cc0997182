#pragma once

#include <span>

#include "solver/balance.h"
#include "solver/implicit/implicit_body.h"

namespace swarf {

/// Grows the damage by the plastic strain of a step of length `dt` that has just ended, and deletes the elements that
/// have failed or are too distorted.
void damage_and_delete(ImplicitBody& body, std::span<const Tool> tools, const SolverSettings& settings, double dt,
                       Balance& books);

}  // namespace swarf
