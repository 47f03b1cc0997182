#pragma once

#include <string>

#include "base/assignments.h"

namespace swarf {

/// A parameter to calibrate. Its position runs from 0 at the lower bound to 1 at the upper.
struct FittedParameter {
  std::string path;
  std::string unit;  ///< of the three numbers
  double low = 0;
  double high = 1;
  double start = 0;

  double position_of(double value) const;
  double value_at(double position) const;
  double slope_at(double position) const;

  /// With enough digits to resolve a thousandth of the range.
  std::string number_at(double position) const;
  std::string text_at(double position) const { return number_at(position) + (unit.empty() ? "" : " " + unit); }
  std::string override_at(double position) const { return path + "=" + text_at(position); }

  /// A range of more than a factor of twenty is searched by ratios.
  bool is_logarithmic() const { return low > 0 && high > 20 * low; }
};

/// Reads what follows --fit: "PATH" or "PATH=LOW..HIGH". `study` must be a valid case. Throws InputError.
FittedParameter read_fitted_parameter(const std::string& text, const Assignments& study);

}  // namespace swarf
