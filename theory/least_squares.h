#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace swarf {

/// A matrix by its columns, each with one entry per observation.
using DesignMatrix = std::vector<std::vector<double>>;

struct LinearSolution {
  std::vector<double> coefficients;
  /// The inverse of AᵀA. Times the variance of one observation, it is the covariance of the coefficients.
  std::vector<std::vector<double>> unit_covariance;
  double sum_of_squares = 0;
};

/// Minimises |A x − b|. Empty if the columns are not independent.
std::optional<LinearSolution> solve_least_squares(const DesignMatrix& a, const std::vector<double>& b);

/// Minimises |A x − b|² + damping² |x|² with low ≤ x ≤ high. The damping must be above 0.
std::vector<double> solve_least_squares_in_box(const DesignMatrix& a, const std::vector<double>& b, double damping,
                                               const std::vector<double>& low, const std::vector<double>& high);

/// Sets of columns, none of them zero, of which each nearly follows from the others in its set. Two columns form a
/// set if the cosine of their angle is above 1 − tolerance².
std::vector<std::vector<std::size_t>> nearly_dependent_columns(const DesignMatrix& a, double tolerance);

}  // namespace swarf
