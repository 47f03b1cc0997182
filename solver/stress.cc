#include "solver/stress.h"

#include <cmath>

namespace swarf {

double StressTensor::von_mises() const {
  return std::sqrt(0.5 * ((xx - yy) * (xx - yy) + (yy - zz) * (yy - zz) + (zz - xx) * (zz - xx)) + 3 * xy * xy);
}

StressTensor stress_of(const ElementState& element, const Material& material) {
  const double modulus = material.elastic_modulus(element.temperature);
  const double twice_shear = 2 * shear_modulus_share(material.poisson_ratio) * modulus;
  const double intact = element.strain_volume > 0 ? 1 - element.damage : 1;
  const double mean = intact * bulk_modulus_share(material.poisson_ratio) * modulus * element.strain_volume;
  const double in_plane = mean - 0.5 * twice_shear * element.strain_zz;
  return {in_plane + twice_shear * element.strain_stretch, in_plane - twice_shear * element.strain_stretch,
          mean + twice_shear * element.strain_zz, twice_shear * element.strain_shear};
}

}  // namespace swarf
