#include "solver/implicit/return_map.h"

#include <algorithm>
#include <cmath>

namespace swarf {

PlasticFlow return_to_yield(const FlowLaw& law, const ReturnProblem& problem) {
  const double stiffness = 3 * problem.shear_modulus;
  const double at_rest = law.flow_stress(FlowState<double>{problem.plastic_strain, 0, problem.temperature});
  double increment = problem.trial_strain - problem.intact * at_rest / stiffness;
  if (increment <= 0) return {};

  // Newton's method inside a bracket: a power law is infinitely steep at zero strain, and a table has kinks.
  double low = 0;
  double high = problem.trial_strain;
  double slope = 1;
  for (int iteration = 0; iteration < 100; ++iteration) {
    const FlowTangent flow =
        law.tangent({problem.plastic_strain + increment, increment / problem.dt, problem.temperature});
    const double excess = problem.trial_strain - increment - problem.intact * flow.stress / stiffness;
    slope = 1 + problem.intact * (flow.by_plastic_strain + flow.by_strain_rate / problem.dt) / stiffness;
    (excess > 0 ? low : high) = increment;
    const double next = increment + excess / slope;
    if (std::abs(excess) <= 1e-9 * (problem.trial_strain - increment) || high - low <= 1e-15 * problem.trial_strain) {
      increment = std::clamp(next, low, high);
      break;
    }
    increment = next > low && next < high ? next : 0.5 * (low + high);
  }
  return {increment, 1 / slope};
}

}  // namespace swarf
