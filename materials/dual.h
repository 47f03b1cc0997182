#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "base/table.h"

namespace swarf {

/// A number that carries its derivatives with respect to three variables through a formula.
class Dual {
 public:
  /// A constant. The conversion is implicit, so each function below also takes a double on either side.
  Dual(double value) : value_(value) {}

  static Dual variable(double value, std::size_t index) {
    Dual dual(value);
    dual.derivatives_.at(index) = 1;
    return dual;
  }

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double derivative(std::size_t index) const { return derivatives_.at(index); }

  friend Dual operator-(const Dual& a) { return chain(-a.value_, a, -1); }
  friend Dual operator+(const Dual& a, const Dual& b) { return chain(a.value_ + b.value_, a, 1, b, 1); }
  friend Dual operator-(const Dual& a, const Dual& b) { return chain(a.value_ - b.value_, a, 1, b, -1); }
  friend Dual operator*(const Dual& a, const Dual& b) { return chain(a.value_ * b.value_, a, b.value_, b, a.value_); }
  friend Dual operator/(const Dual& a, const Dual& b) {
    const double quotient = a.value_ / b.value_;
    return chain(quotient, a, 1 / b.value_, b, -quotient / b.value_);
  }

  // At a tie these take the derivatives of their first argument.
  friend Dual min(const Dual& a, const Dual& b) { return b.value_ < a.value_ ? b : a; }
  friend Dual max(const Dual& a, const Dual& b) { return a.value_ < b.value_ ? b : a; }
  friend Dual clamp(const Dual& a, double low, double high) { return min(max(a, low), high); }

  friend Dual log(const Dual& a) { return chain(std::log(a.value_), a, 1 / a.value_); }
  friend Dual exp(const Dual& a) {
    const double result = std::exp(a.value_);
    return chain(result, a, result);
  }
  friend Dual pow(const Dual& a, double exponent) {
    const double result = std::pow(a.value_, exponent);
    return chain(result, a, exponent * result / a.value_);
  }
  friend Dual tanh(const Dual& a) {
    const double result = std::tanh(a.value_);
    return chain(result, a, 1 - result * result);
  }
  friend Dual sqrt(const Dual& a) {
    const double result = std::sqrt(a.value_);
    return chain(result, a, 0.5 / result);
  }
  friend Dual lookup(const Table& table, const Dual& a) { return chain(table(a.value_), a, table.slope(a.value_)); }

 private:
  /// The chain rule, for a function with this value and these partial derivatives by its arguments.
  static Dual chain(double value, const Dual& a, double by_a, const Dual& b = 0, double by_b = 0) {
    Dual result(value);
    for (std::size_t i = 0; i < result.derivatives_.size(); ++i) {
      result.derivatives_[i] = by_a * a.derivatives_[i] + by_b * b.derivatives_[i];
    }
    return result;
  }

  double value_;
  std::array<double, 3> derivatives_{};
};

inline double value_of(double number) { return number; }
inline double value_of(const Dual& number) { return number.value(); }

}  // namespace swarf
