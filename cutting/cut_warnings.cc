#include "cutting/cut_warnings.h"

#include <cmath>

namespace swarf {

std::vector<std::string> warnings_about(const CutResult& result, const CutSettings& cut, const CutPlan& plan) {
  std::vector<std::string> warnings;
  const auto warn_above = [&](double value, double limit, const std::string& what, const std::string& cure) {
    if (std::isfinite(value) && value > limit) warnings.push_back(what + " is " + show_percent(value) + ". " + cure);
  };
  if (!result.steady.is_steady && !cut.thickness_varies()) {
    warnings.emplace_back(
        "The cut did not become steady, so the results are means over its last third. Lengthen "
        "Process/Length of cut.");
  }
  const CutQuality& quality = result.quality;
  warn_above(quality.energy_error, 0.01, "The energy error", "Lower Solver/Step factor.");
  warn_above(quality.heat_error, 0.01, "The heat error", "Lower Solver/Step factor.");
  warn_above(quality.hourglass_energy, 0.03, "The share of the work spent on hourglass control",
             "Raise Mesh/Elements through chip.");
  warn_above(quality.inertia_force, 0.02, "The share of the cutting force that is inertia",
             plan.mass_scaling > 1 ? "Lower Solver/Mass scaling." : "It is real: mass is not scaled at this speed.");
  if (quality.largest_penetration > plan.needs.tolerated_overlap * plan.needs.finest_size) {
    warnings.push_back("Surfaces overlapped by up to " + show(quality.largest_penetration, "um") +
                       ". Lower Solver/Step factor.");
  }
  if (result.steady.peak_temperature > cut.material.melting_temperature.value_or(HUGE_VAL)) {
    warnings.emplace_back("The peak temperature is above the melting point, where the material's law does not hold.");
  }
  return warnings;
}

}  // namespace swarf
