#pragma once

#include "materials/flow_law.h"

namespace swarf {

struct ReturnProblem {
  double trial_strain = 0;  ///< the trial von Mises stress over three shear moduli
  double shear_modulus = 0;
  double plastic_strain = 0;
  double temperature = 0;
  double intact = 1;  ///< one less the damage
  double dt = 0;
};

struct PlasticFlow {
  double increment = 0;
  double by_trial_strain = 0;  ///< its derivative, for the consistent tangent
};

/// Backward Euler for J2 plasticity: 3 G (trial - increment) = flow stress at the new strain and the step's rate.
PlasticFlow return_to_yield(const FlowLaw& law, const ReturnProblem& problem);

}  // namespace swarf
