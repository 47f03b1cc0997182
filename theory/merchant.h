#pragma once

#include <cmath>

namespace swarf {

/// The shear angle that makes a chip this much thicker than the uncut one.
inline double shear_angle(double chip_compression, double rake_angle) {
  return std::atan2(std::cos(rake_angle), chip_compression - std::sin(rake_angle));
}

}  // namespace swarf
