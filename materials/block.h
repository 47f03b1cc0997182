#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "base/table.h"

namespace swarf {

inline constexpr std::size_t block_size = 64;

/// One quantity in a batch of elements, with the arithmetic of a single number.
/// No lane's result depends on another lane, so it does not matter how elements are shared among ranks.
struct Block {
  alignas(64) std::array<double, block_size> lanes;

  /// Leaves the lanes unset: every temporary of a formula is overwritten at once.
  Block() = default;
  explicit Block(double value) { lanes.fill(value); }

  static Block load(const double* source) {
    Block block;
    std::copy_n(source, block_size, block.lanes.begin());
    return block;
  }
  void store(double* target) const { std::copy_n(lanes.begin(), block_size, target); }

  double& operator[](std::size_t lane) { return lanes[lane]; }
  const double& operator[](std::size_t lane) const { return lanes[lane]; }
};

/// The block whose lane i holds value_in(i).
template <class Function>
Block by_lane(Function value_in) {
  Block block;
#pragma GCC unroll 8
  for (std::size_t lane = 0; lane < block_size; ++lane) block[lane] = value_in(lane);
  return block;
}

inline Block operator-(const Block& a) {
  return by_lane([&](std::size_t i) { return -a[i]; });
}
inline Block operator+(const Block& a, const Block& b) {
  return by_lane([&](std::size_t i) { return a[i] + b[i]; });
}
inline Block operator+(const Block& a, double b) {
  return by_lane([&](std::size_t i) { return a[i] + b; });
}
inline Block operator+(double a, const Block& b) {
  return by_lane([&](std::size_t i) { return a + b[i]; });
}
inline Block operator-(const Block& a, const Block& b) {
  return by_lane([&](std::size_t i) { return a[i] - b[i]; });
}
inline Block operator-(const Block& a, double b) {
  return by_lane([&](std::size_t i) { return a[i] - b; });
}
inline Block operator-(double a, const Block& b) {
  return by_lane([&](std::size_t i) { return a - b[i]; });
}
inline Block operator*(const Block& a, const Block& b) {
  return by_lane([&](std::size_t i) { return a[i] * b[i]; });
}
inline Block operator*(const Block& a, double b) {
  return by_lane([&](std::size_t i) { return a[i] * b; });
}
inline Block operator*(double a, const Block& b) {
  return by_lane([&](std::size_t i) { return a * b[i]; });
}
inline Block operator/(const Block& a, const Block& b) {
  return by_lane([&](std::size_t i) { return a[i] / b[i]; });
}
inline Block operator/(const Block& a, double b) {
  return by_lane([&](std::size_t i) { return a[i] / b; });
}
inline Block operator/(double a, const Block& b) {
  return by_lane([&](std::size_t i) { return a / b[i]; });
}

inline Block min(const Block& a, const Block& b) {
  return by_lane([&](std::size_t i) { return std::min(a[i], b[i]); });
}
inline Block min(const Block& a, double b) {
  return by_lane([&](std::size_t i) { return std::min(a[i], b); });
}
inline Block min(double a, const Block& b) {
  return by_lane([&](std::size_t i) { return std::min(a, b[i]); });
}
inline Block max(const Block& a, const Block& b) {
  return by_lane([&](std::size_t i) { return std::max(a[i], b[i]); });
}
inline Block max(const Block& a, double b) {
  return by_lane([&](std::size_t i) { return std::max(a[i], b); });
}
inline Block max(double a, const Block& b) {
  return by_lane([&](std::size_t i) { return std::max(a, b[i]); });
}
inline Block clamp(const Block& a, double low, double high) {
  return by_lane([&](std::size_t i) { return std::min(std::max(a[i], low), high); });
}

// Highway kernels, with the instruction set chosen at run time.
Block log(const Block& positive);
/// Saturates at about 1e306 instead of overflowing.
Block exp(const Block& exponent);
Block pow(const Block& positive_base, double exponent);
Block tanh(const Block& argument);
Block sqrt(const Block& argument);
Block lookup(const Table& table, const Block& argument);

// The same names for a plain number, so that a formula needs no qualification.
using std::clamp;
using std::exp;
using std::log;
using std::max;
using std::min;
using std::pow;
using std::sqrt;
using std::tanh;
inline double lookup(const Table& table, double argument) { return table(argument); }

}  // namespace swarf
