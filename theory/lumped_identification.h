#pragma once

#include <array>

#include "theory/lumped_model.h"

namespace swarf {

struct SteadyCut {
  double speed = 0;
  double temperature = 0;
  double force = 0;
};

/// By rising speed. The model's cutting speed lies between the middle two, of which the faster is the hotter.
using SteadyCuts = std::array<SteadyCut, 4>;

/// Gives `model` the F(θ), H and θ0 with which the middle two cuts are both its equilibria, so that its force and
/// temperature change with speed as theirs do. The outer cuts only extend F(θ). C M is chosen so that, when the speed
/// swings at the natural frequency, the temperature lags it by the angle `temperature_lag`, between 0 and π/2.
LumpedModel identify(LumpedModel model, const SteadyCuts& cuts, double temperature_lag);

}  // namespace swarf
