#pragma once

#include "materials/material.h"
#include "mesh/mesh.h"

namespace swarf {

inline double shear_modulus_share(double poisson_ratio) { return 1 / (2 * (1 + poisson_ratio)); }
inline double bulk_modulus_share(double poisson_ratio) { return 1 / (3 * (1 - 2 * poisson_ratio)); }

struct StressTensor {
  double xx = 0;
  double yy = 0;
  double zz = 0;
  double xy = 0;

  double von_mises() const;
};

/// Kirchhoff's stress, which differs from Cauchy's by the elastic change of volume.
StressTensor stress_of(const ElementState& element, const Material& material);

}  // namespace swarf
