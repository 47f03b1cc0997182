#pragma once

#include <array>

#include "base/vec2.h"

namespace swarf {

/// The bilinear shape functions, for counterclockwise corners, at a quadrature point of the unit square.
struct GaussPoint {
  double weight = 0;
  std::array<double, 4> values{};
  std::array<Vec2, 4> gradients{};
};

/// The 2 x 2 rule.
const std::array<GaussPoint, 4>& gauss_points();

}  // namespace swarf
