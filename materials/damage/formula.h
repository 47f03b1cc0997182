#pragma once

#include <memory>
#include <utility>

#include "materials/damage.h"
#include "materials/wide_vectors.h"

namespace swarf {

/// Makes a DamageCriterion of a formula: a struct with `static constexpr bool needs_stress` and
/// `template <class Real> Real operator()(const DamageState<Real>&) const`, which returns the initiation rate.
template <class Formula>
class FormulaDamageCriterion final : public DamageCriterion {
 public:
  explicit FormulaDamageCriterion(Formula formula) : formula_(std::move(formula)) {}

  [[nodiscard]] Block initiation_rate(const DamageState<Block>& state) const override {
    return evaluate_with_wide_vectors([&] { return formula_(state); });
  }
  [[nodiscard]] double initiation_rate(const DamageState<double>& state) const override { return formula_(state); }
  [[nodiscard]] bool needs_stress() const override { return Formula::needs_stress; }

 private:
  Formula formula_;
};

template <class Formula>
std::shared_ptr<const DamageCriterion> make_damage_criterion(Formula formula) {
  return std::make_shared<FormulaDamageCriterion<Formula>>(std::move(formula));
}

}  // namespace swarf
