#pragma once

#include <optional>
#include <vector>

#include "theory/regression.h"

namespace swarf {

/// Taylor's law v T^n = C, or T v^m = K. Further factors extend it, as in v T^n f^a d^b = C.
/// The constants are in the units in which it was fitted: by custom m/min, min and mm.
struct TaylorLaw {
  PowerLaw life;  ///< of the speed, then the further factors

  Estimate n() const;
  Estimate m() const;
  Estimate exponent_of_factor(std::size_t further_factor) const;

  /// With every further factor at 1. For a life of 1 this is C.
  Estimate speed_for_life(double tool_life) const;
};

/// Tool life is what scatters, so the squares are those of its logarithm. Empty as fit_power_law() is.
std::optional<TaylorLaw> fit_taylor_law(const std::vector<double>& speed, const std::vector<double>& life,
                                        DesignMatrix further_factors = {});

/// A face is turned outwards from a hole until the tool fails. All four are in one unit of length and one of time.
struct FacingTest {
  double spindle_speed = 0;
  double feed = 0;
  double hole_diameter = 0;
  double failure_diameter = 0;
};

/// From v₁^(m+1) − v₀^(m+1) = 2π N² f K (m + 1), which holds if the shares of life used at each speed add up.
double failure_diameter(const TaylorLaw& law, const FacingTest& test);

/// Least squares on the logarithm of the failure diameter. Empty unless the tests give a life that falls with speed.
std::optional<TaylorLaw> fit_facing_tests(const std::vector<FacingTest>& tests);

}  // namespace swarf
