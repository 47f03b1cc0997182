#include "solver/balance.h"

#include <algorithm>
#include <cmath>

namespace swarf {
namespace {

double mismatch(double source, double sinks) {
  const double scale = std::max(std::abs(source), std::abs(sinks));
  return scale == 0 ? 0 : std::abs(source - sinks) / scale;
}

}  // namespace

double Balance::energy_error() const {
  // Impacts can only lose energy: what contact has made counts as error.
  const double damping = viscous_work + std::max(0.0, contact.impact_loss);
  return mismatch(energy_put_in(), plastic_work + contact.friction_work + elastic_energy + kinetic_energy +
                                       hourglass_work + damping + oscillator.stored + oscillator.damped);
}

double Balance::heat_error() const {
  // A tool may be warmer than the work, and is then a source. So is a body that ends colder than it began.
  const auto gain = [](double heat) { return std::max(0.0, heat); };
  return mismatch(
      heat_generated() + gain(-contact.heat_to_tool) + gain(-heat_to_surroundings) + gain(-heat_in_work) + initial_heat,
      gain(heat_in_work) + heat_carried_off + gain(contact.heat_to_tool) + gain(heat_to_surroundings) + initial_cold);
}

}  // namespace swarf
