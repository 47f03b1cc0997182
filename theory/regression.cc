#include "theory/regression.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace swarf {
namespace {

std::vector<double> logarithms_of(std::vector<double> values) {
  for (double& value : values) value = std::log(value);
  return values;
}

Regression regression_from(LinearSolution solution, std::size_t points) {
  const std::size_t freedom = points - solution.coefficients.size();
  const double variance = freedom > 0 ? solution.sum_of_squares / static_cast<double>(freedom) : NAN;
  for (auto& row : solution.unit_covariance) {
    for (double& entry : row) entry *= variance;
  }
  return {solution.coefficients, solution.unit_covariance, std::sqrt(variance), freedom};
}

}  // namespace

Estimate estimate_of(double value, double standard_error, std::size_t freedom) {
  using namespace boost::math;
  using Student = students_t_distribution<double, policies::policy<policies::promote_double<false>>>;
  const double margin = freedom > 0 ? standard_error * quantile(Student(static_cast<double>(freedom)), 0.975) : NAN;
  return {value, standard_error, value - margin, value + margin};
}

Estimate Regression::constant(std::size_t index) const {
  return estimate_of(constants[index], std::sqrt(covariance[index][index]), freedom);
}

Estimate Regression::estimate(const Formula& formula) const {
  std::vector<double> gradient;
  for (std::size_t j = 0; j < constants.size(); ++j) {
    const double step = 1e-6 * (std::abs(constants[j]) + std::sqrt(covariance[j][j]));
    std::vector<double> above = constants;
    std::vector<double> below = constants;
    above[j] += step;
    below[j] -= step;
    gradient.push_back(step == 0 ? 0 : (formula(above) - formula(below)) / (2 * step));
  }
  double variance = 0;
  for (std::size_t j = 0; j < constants.size(); ++j) {
    variance += gradient[j] * std::inner_product(gradient.begin(), gradient.end(), covariance[j].begin(), 0.0);
  }
  return estimate_of(formula(constants), std::sqrt(std::abs(variance)), freedom);
}

Estimate Regression::estimate_from_logarithm(const Formula& logarithm) const {
  const auto [value, standard_error, low, high] = estimate(logarithm);
  return {std::exp(value), std::exp(value) * standard_error, std::exp(low), std::exp(high)};
}

std::optional<Regression> fit_linear(const DesignMatrix& columns, const std::vector<double>& y) {
  const auto solution = y.size() < columns.size() ? std::nullopt : solve_least_squares(columns, y);
  if (!solution || !std::isfinite(solution->sum_of_squares)) return std::nullopt;
  return regression_from(*solution, y.size());
}

std::optional<Regression> fit_line(const std::vector<double>& x, const std::vector<double>& y) {
  return fit_linear({std::vector<double>(x.size(), 1), x}, y);
}

std::optional<Regression> regression_about(const std::vector<double>& constants, const DesignMatrix& derivatives,
                                           const std::vector<double>& residuals) {
  const auto linear = residuals.size() < constants.size() ? std::nullopt : solve_least_squares(derivatives, residuals);
  if (!linear) return std::nullopt;
  const double squares = std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
  return regression_from({constants, linear->unit_covariance, squares}, residuals.size());
}

Estimate PowerLaw::coefficient() const {
  return logarithms.estimate_from_logarithm([](const std::vector<double>& constants) { return constants[0]; });
}

double PowerLaw::operator()(const std::vector<double>& factors) const {
  double logarithm = logarithms.constants[0];
  for (std::size_t j = 0; j < factors.size(); ++j) logarithm += logarithms.constants[j + 1] * std::log(factors[j]);
  return std::exp(logarithm);
}

std::optional<PowerLaw> fit_power_law(const DesignMatrix& factors, const std::vector<double>& y) {
  DesignMatrix columns{std::vector<double>(y.size(), 1)};
  for (const auto& factor : factors) columns.push_back(logarithms_of(factor));
  const auto regression = fit_linear(columns, logarithms_of(y));
  return regression ? std::optional(PowerLaw{*regression}) : std::nullopt;
}

}  // namespace swarf
