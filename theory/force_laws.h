#pragma once

#include <optional>
#include <vector>

#include "theory/regression.h"

// After Rezek, "Examination of friction conditions at orthogonal cutting". Any units will do.
namespace swarf {

/// F = C h up to the thickness hm, and C hm + A (h − hm) above it.
struct TwoLines {
  Regression regression;

  Estimate first_slope() const { return regression.constant(0); }
  Estimate second_slope() const { return regression.constant(1); }
  Estimate break_thickness() const { return regression.constant(2); }
  double operator()(double thickness) const;
};

/// Empty unless there are three different thicknesses, and a bend.
std::optional<TwoLines> fit_two_lines(const std::vector<double>& thickness, const std::vector<double>& force);

struct FluidEffect {
  Estimate index;      ///< Qm / Qb, the ratio of the areas under the lines
  Estimate deviation;  ///< the tested force less the basic one, at the middle thickness
};

/// Compares two results of fit_line() between two thicknesses.
FluidEffect fluid_effect(const Regression& basic, const Regression& tested, double thinnest, double thickest);

}  // namespace swarf
