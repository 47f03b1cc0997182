#pragma once

#include <array>
#include <complex>

#include "base/table.h"

namespace swarf {

/// Korendyasev's model of a tool on a spring, driven by a force that falls as the cutting zone heats up:
///
///     m u'' + b u' + c u = F(θ)
///     C M θ' + H (θ − θ0) = F(θ) (v − u')
struct LumpedModel {
  double mass = 0;                 ///< m
  double damping = 0;              ///< b
  double stiffness = 0;            ///< c
  double cutting_speed = 0;        ///< v
  Table force;                     ///< F(θ), which is positive at θ0 and nowhere negative
  double heat_capacity = 0;        ///< C M
  double heat_transfer = 0;        ///< H
  double ambient_temperature = 0;  ///< θ0

  double angular_frequency() const;
};

struct Equilibrium {
  double temperature = 0;
  double force = 0;
  double displacement = 0;
  double force_slope = 0;      ///< χ = dF/dθ
  double relaxation_rate = 0;  ///< λ = (H − χ v) / (C M), at which the temperature returns under a rigid tool
};

/// If the force nowhere rises by H / v per degree, there is exactly one.
Equilibrium find_equilibrium(const LumpedModel& model);

/// Of small motions about the equilibrium.
struct LinearStability {
  /// Of the characteristic cubic, by falling real part; of a pair, the one above the real axis comes first.
  std::array<std::complex<double>, 3> roots;
  double hurwitz_ratio = 0;     ///< a1 a2 / a3, which is above 1 if they die out
  double critical_damping = 0;  ///< the b above which they do; 0 if the force does not fall

  bool is_stable() const { return hurwitz_ratio > 1; }
};

LinearStability linear_stability(const LumpedModel& model);

}  // namespace swarf
