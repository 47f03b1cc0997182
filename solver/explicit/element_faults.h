#pragma once

#include <optional>

#include "mesh/communicator.h"
#include "solver/explicit/kernels.h"
#include "solver/solver_failure.h"

namespace swarf {

enum class ElementCondition { sound, failed, distorted, not_a_number, inverted };

struct ElementFault {
  int element = 0;  ///< by local index
  ElementCondition condition = ElementCondition::sound;
};

ElementCondition condition_of(const FlatMesh& mesh, int element, const DistortionLimits& limits);

/// Collective: the failure for the lowest element that any rank reports. Each reports its own.
SolverFailure failure_for(const std::vector<ElementFault>& faults, const FlatMesh& mesh, const Communicator& ranks);

/// Collective: where the fastest node is, which is where an instability starts.
Vec2 fastest_place(const FlatMesh& mesh, const Communicator& ranks);

}  // namespace swarf
