#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

namespace swarf {

/// Bounded least squares for a model that is dear to evaluate and a little noisy. Each parameter runs from 0 to 1.
struct CostlyProblem {
  using Point = std::vector<double>;
  using Residuals = std::optional<std::vector<double>>;  ///< empty where the model failed

  /// The points of one call do not depend on each other, so they may be computed side by side.
  std::function<std::vector<Residuals>(const std::vector<Point>&)> evaluate;
  Point start;
  double noise = 0;                  ///< standard deviation of one residual; above 0
  std::size_t most_evaluations = 0;  ///< at least one more than there are parameters
};

struct CostlyFit {
  enum class Ending { start_failed, within_noise, no_gain_left, out_of_evaluations };

  Ending ending = Ending::start_failed;
  CostlyProblem::Point best;  ///< always a point that was evaluated
  std::size_t evaluations = 0;
  /// From the scatter of the residuals, or the noise if that is larger. NaN on a bound, or where it is undetermined.
  std::vector<double> standard_errors;
  std::vector<std::size_t> without_effect;                  ///< parameters that move no residual beyond the noise
  std::vector<std::vector<std::size_t>> indistinguishable;  ///< sets of parameters that can make up for each other
};

/// Gauss-Newton in a trust region, on a Jacobian from wide differences that Broyden's update keeps current.
CostlyFit fit_costly_model(const CostlyProblem& problem);

}  // namespace swarf
