#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "theory/regression.h"

namespace swarf {

/// y = mean + amplitude · sin(2π (x + phase) / wavelength), which Astakhov and Shvets fit to force against speed.
struct SineLaw {
  Regression regression;

  Estimate mean() const { return regression.constant(0); }
  Estimate amplitude() const { return regression.constant(1); }
  Estimate phase() const { return regression.constant(2); }  ///< within half a wavelength of 0
  Estimate wavelength() const { return regression.constant(3); }
  double operator()(double x) const;
};

struct WavelengthRange {
  double shortest = 0;
  double longest = 0;
};

inline constexpr double most_waves_in_span = 200;

/// From twice the median gap between the points, to their span. Needs two different values.
WavelengthRange resolved_wavelengths(std::vector<double> x);

/// The best of all wavelengths in the range. Empty if the points determine no sine there.
std::optional<SineLaw> fit_sine_law(const std::vector<double>& x, const std::vector<double>& y, WavelengthRange range);

/// The share of shuffled data sets, the real one counted among them, in which the best sine does at least as well.
/// Each is searched over the whole range, so that the freedom to choose a wavelength is paid for.
struct SineSignificance {
  double against_constant = 1;   ///< the values are shuffled
  double against_power_law = 1;  ///< their ratios to a fitted power law are
};

/// All values must be above 0. A seed gives the same shuffles on any machine.
SineSignificance sine_significance(const std::vector<double>& x, const std::vector<double>& y, WavelengthRange range,
                                   int shuffles, std::uint64_t seed);

}  // namespace swarf
