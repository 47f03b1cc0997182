#pragma once

#include "base/section.h"
#include "materials/block.h"

namespace swarf {

/// The dimensionless strain rate and temperature of Johnson and Cook's flow stress and failure strain.
struct RateAndTemperatureScales {
  double reference_rate = 1;
  double reference_temperature = 0;
  double melting_temperature = 1;

  /// ln(rate / reference rate), and 0 for slower flow, where the logarithm would run to minus infinity.
  template <class Real>
  [[nodiscard]] Real log_rate(const Real& strain_rate) const {
    return log(max(strain_rate * (1 / reference_rate), 1.0));
  }

  /// T*: 0 up to the reference temperature, 1 from melting on.
  template <class Real>
  [[nodiscard]] Real homologous(const Real& temperature) const {
    return clamp((temperature - reference_temperature) * (1 / (melting_temperature - reference_temperature)), 0.0, 1.0);
  }
};

RateAndTemperatureScales declare_rate_and_temperature_scales(const Section& section);

}  // namespace swarf
