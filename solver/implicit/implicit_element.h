#pragma once

#include <array>

#include "solver/solver_settings.h"

// The explicit solver's one-point quadrilateral, for a large step and with its exact tangent.
namespace swarf {

using CornerVectors = std::array<Vec2, 4>;

/// Row after row; rows and columns are x and y of each corner in turn.
using ElementTangent = std::array<double, 64>;

struct ElementStep {
  const SolverSettings& settings;
  const ElementState& state;  ///< at the start, but with the temperature and thermal strain of the end
  CornerVectors position;
  CornerVectors moved;
  double dt = 0;
};

struct ElementResponse {
  bool is_inverted = false;  ///< if so, nothing else is set
  CornerVectors force;       ///< with which it resists
  ElementState state;
  double plastic_work = 0;  ///< by the trapezoidal rule
  double hourglass_work = 0;
};

ElementResponse element_response(const ElementStep& step);
ElementTangent element_tangent(const ElementStep& step);

/// The force of the stress that the element holds.
CornerVectors stored_force(const SolverSettings& settings, const ElementState& state, const CornerVectors& position);

double elastic_energy(const ElementState& state, const Material& material);

}  // namespace swarf
