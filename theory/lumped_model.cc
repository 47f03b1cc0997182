#include "theory/lumped_model.h"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>

namespace swarf {
namespace {

template <class Function>
double root_between(const Function& function, double low, double high) {
  std::uintmax_t most_iterations = 300;
  const auto [left, right] = boost::math::tools::toms748_solve(
      function, low, high, boost::math::tools::eps_tolerance<double>(), most_iterations);
  return 0.5 * (left + right);
}

/// Of p³ + a1 p² + a2 p + a3 with a3 > 0, which has a negative real root.
std::array<std::complex<double>, 3> cubic_roots(double a1, double a2, double a3) {
  const double bound = 3 * std::max({std::abs(a1), std::sqrt(std::abs(a2)), std::cbrt(a3)});
  const double real = root_between([&](double p) { return ((p + a1) * p + a2) * p + a3; }, -bound, 0);
  const double product = -a3 / real;
  // Of the two forms of the other roots' mean, one loses digits if the real root is large and one if it is small.
  const double mean = real * real > product ? 0.5 * (a2 - product) / real : -0.5 * (a1 + real);
  const std::complex<double> offset = std::sqrt(std::complex(mean * mean - product));
  std::array<std::complex<double>, 3> roots{mean + offset, mean - offset, real};
  std::ranges::sort(roots, std::greater{}, [](auto root) { return std::pair(root.real(), root.imag()); });
  return roots;
}

}  // namespace

double LumpedModel::angular_frequency() const { return std::sqrt(stiffness / mass); }

Equilibrium find_equilibrium(const LumpedModel& model) {
  const double speed = model.cutting_speed;
  const auto net_heating = [&](double rise) {
    return model.force(model.ambient_temperature + rise) * speed - model.heat_transfer * rise;
  };
  const double too_hot = 2 * model.force.largest() * speed / model.heat_transfer;
  const double temperature = model.ambient_temperature + root_between(net_heating, 0, too_hot);
  const double force = model.force(temperature);
  const double slope = model.force.slope(temperature);
  return {temperature, force, force / model.stiffness, slope,
          (model.heat_transfer - slope * speed) / model.heat_capacity};
}

LinearStability linear_stability(const LumpedModel& model) {
  const Equilibrium rest = find_equilibrium(model);
  const double lambda = rest.relaxation_rate;
  const double omega_squared = model.stiffness / model.mass;
  const double two_n = model.damping / model.mass;
  const double coupling = rest.force_slope / model.heat_capacity * omega_squared * rest.displacement;  // G ω² um

  const double a1 = two_n + lambda;
  const double a2 = omega_squared + two_n * lambda + coupling;
  const double a3 = lambda * omega_squared;

  // a1 a2 = a3 is a quadratic in 2n: λ (2n)² + (ω² + λ² + G ω² um) 2n + λ G ω² um = 0.
  const double linear = omega_squared + lambda * lambda + coupling;
  const double critical_two_n =
      coupling < 0 ? -2 * lambda * coupling / (linear + std::sqrt(linear * linear - 4 * lambda * lambda * coupling))
                   : 0;
  return {cubic_roots(a1, a2, a3), a1 * a2 / a3, critical_two_n * model.mass};
}

}  // namespace swarf
