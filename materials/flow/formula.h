#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "materials/dual.h"
#include "materials/flow_law.h"
#include "materials/wide_vectors.h"

namespace swarf {

/// The share of the cold yield stress that even melted material keeps, so that a return map stays defined.
inline constexpr double residual_strength = 0.01;

/// Makes a FlowLaw of a formula: a struct with `double cold_yield_stress() const`,
/// `template <class Real> Real operator()(const FlowState<Real>&) const`, and perhaps `melting_temperature()`.
template <class Formula>
class FormulaFlowLaw final : public FlowLaw {
 public:
  explicit FormulaFlowLaw(Formula formula)
      : formula_(std::move(formula)), smallest_stress_(residual_strength * formula_.cold_yield_stress()) {}

  [[nodiscard]] Block flow_stress(const FlowState<Block>& state) const override {
    return evaluate_with_wide_vectors([&] { return evaluate(state); });
  }
  [[nodiscard]] double flow_stress(const FlowState<double>& state) const override { return evaluate(state); }

  [[nodiscard]] FlowTangent tangent(const FlowState<double>& state) const override {
    const Dual stress = evaluate<Dual>({Dual::variable(state.plastic_strain, 0), Dual::variable(state.strain_rate, 1),
                                        Dual::variable(state.temperature, 2)});
    return {stress.value(), stress.derivative(0), stress.derivative(1), stress.derivative(2)};
  }

  [[nodiscard]] std::optional<double> melting_temperature() const override {
    if constexpr (requires { formula_.melting_temperature(); }) return formula_.melting_temperature();
    return std::nullopt;
  }

 private:
  template <class Real>
  [[nodiscard]] Real evaluate(const FlowState<Real>& state) const {
    return max(formula_(state), smallest_stress_);
  }

  Formula formula_;
  double smallest_stress_;
};

template <class Formula>
std::shared_ptr<const FlowLaw> make_flow_law(Formula formula) {
  return std::make_shared<FormulaFlowLaw<Formula>>(std::move(formula));
}

}  // namespace swarf
