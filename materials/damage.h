#pragma once

#include "materials/block.h"

namespace swarf {

/// Triaxiality is mean stress over von Mises stress. Stresses are positive in tension; temperature is in kelvin.
template <class Real>
struct DamageState {
  const Real& triaxiality;
  const Real& largest_principal_stress;
  const Real& strain_rate;
  const Real& temperature;
};

/// Says when damage sets in: where a measure that grows with plastic strain reaches 1.
class DamageCriterion {
 public:
  virtual ~DamageCriterion() = default;

  /// Growth of the measure per unit of equivalent plastic strain: finite, and never negative.
  [[nodiscard]] virtual Block initiation_rate(const DamageState<Block>& state) const = 0;
  [[nodiscard]] virtual double initiation_rate(const DamageState<double>& state) const = 0;

  /// If false, the triaxiality and the principal stress are not read, and a solver need not compute them.
  [[nodiscard]] virtual bool needs_stress() const = 0;
};

}  // namespace swarf
