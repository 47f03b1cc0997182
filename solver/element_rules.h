#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "solver/solver_settings.h"

// The rules of softening, failure and surface strength that both solvers follow.
namespace swarf {

/// The hourglass strength grows by this times the fourth power of an element's skew, which is 1 when it folds.
inline constexpr double fold_guard_gain = 30;

/// When an element counts as too distorted to go on: by its volume, and by its shape, over the unstrained ones.
struct DistortionLimits {
  double least_volume = 0;
  double largest_volume = 0;
  double largest_shape = 0;
  double largest_skew = 0;  ///< of the smaller of its two; above 1, two of its sides cross
};

/// Beyond these an element is deleted; or, where that is not allowed, the run stops.
DistortionLimits distortion_limits(bool delete_distorted);

/// It is a little more lenient than the limits, so that rounding cannot make it stricter than a kernel's test of them.
bool is_distorted(const std::array<Vec2, 4>& corners, const ElementState& element, Geometry geometry,
                  const DistortionLimits& limits);

/// The damage after `energy` more has been spent per area of crack.
inline double softened(double damage, double energy, double fracture_energy) {
  // Hillerborg's linear softening: (1 - D)² falls in step with the energy.
  const double left = (1 - damage) * (1 - damage) * fracture_energy;
  return left > energy ? 1 - std::sqrt((left - energy) / fracture_energy) : 1;
}

bool is_within_crack_lead(const std::array<Vec2, 4>& corners, std::span<const Tool> tools,
                          const SolverSettings& settings);

/// The yield stress in shear at a face, which friction makes hotter than its element: the thinnest layer shears first.
double surface_strength(const ElementState& element, double face_temperature, const FlowLaw& law);

}  // namespace swarf
