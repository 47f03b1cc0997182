#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "theory/least_squares.h"

namespace swarf {

/// All but the value are NaN if there are no more points than constants.
struct Estimate {
  double value = 0;
  double standard_error = 0;
  double low = 0;  ///< of the 95 % confidence interval
  double high = 0;
};

/// Constants fitted by least squares to points with independent errors of one size.
struct Regression {
  using Formula = std::function<double(const std::vector<double>& constants)>;

  std::vector<double> constants;
  std::vector<std::vector<double>> covariance;
  double scatter = 0;       ///< standard deviation of one point
  std::size_t freedom = 0;  ///< points less constants

  Estimate constant(std::size_t index) const;

  /// Any function of the constants, with their uncertainty carried over to first order.
  Estimate estimate(const Formula& formula) const;

  /// Likewise for a positive quantity, given by its logarithm. Its interval stays above 0.
  Estimate estimate_from_logarithm(const Formula& logarithm) const;
};

/// With Student's interval.
Estimate estimate_of(double value, double standard_error, std::size_t freedom);

// Each fit is empty if the points do not determine its constants.

/// y = Σ constant · column
std::optional<Regression> fit_linear(const DesignMatrix& columns, const std::vector<double>& y);

/// y = constants[0] + constants[1] x
std::optional<Regression> fit_line(const std::vector<double>& x, const std::vector<double>& y);

/// The uncertainty of a nonlinear law's best constants, from its derivatives by them and its residuals.
std::optional<Regression> regression_about(const std::vector<double>& constants, const DesignMatrix& derivatives,
                                           const std::vector<double>& residuals);

/// y = coefficient · Π factor^exponent, in the units in which it was fitted.
struct PowerLaw {
  Regression logarithms;  ///< ln coefficient, then the exponents. Its scatter is that of y, as a share.

  Estimate coefficient() const;
  Estimate exponent(std::size_t factor = 0) const { return logarithms.constant(factor + 1); }
  double operator()(const std::vector<double>& factors) const;
};

/// Least squares on the logarithms, so all values must be above 0. Each of `factors` has a value for each y.
std::optional<PowerLaw> fit_power_law(const DesignMatrix& factors, const std::vector<double>& y);

}  // namespace swarf
