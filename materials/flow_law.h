#pragma once

#include <optional>

#include "materials/block.h"

namespace swarf {

/// Equivalent plastic strain, its rate in 1/s, and temperature in kelvin.
template <class Real>
struct FlowState {
  const Real& plastic_strain;
  const Real& strain_rate;
  const Real& temperature;
};

/// The flow stress and its partial derivatives.
struct FlowTangent {
  double stress = 0;
  double by_plastic_strain = 0;
  double by_strain_rate = 0;
  double by_temperature = 0;
};

/// The von Mises stress at which the material flows: finite and positive in every state.
class FlowLaw {
 public:
  virtual ~FlowLaw() = default;

  [[nodiscard]] virtual Block flow_stress(const FlowState<Block>& state) const = 0;
  [[nodiscard]] virtual double flow_stress(const FlowState<double>& state) const = 0;
  [[nodiscard]] virtual FlowTangent tangent(const FlowState<double>& state) const = 0;

  [[nodiscard]] virtual std::optional<double> melting_temperature() const { return std::nullopt; }
};

}  // namespace swarf
