#include "theory/moving_source.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace swarf {
namespace {

constexpr Conductor steel{51, 7860 * 486};

/// A moving line is a row of instantaneous ones, summed here over the logarithm of their age.
double sum_of_instantaneous_lines(const MovingSource& source, double behind, double depth) {
  constexpr double step = 1e-3;
  double sum = 0;
  for (int i = -20000; i < 8000; ++i) {
    const double age = std::exp(i * step);
    const double square = std::pow(behind - source.speed * age, 2) + depth * depth;
    sum += step * std::exp(-square / (4 * steel.diffusivity() * age));
  }
  return sum * source.heat_per_area * source.speed / (4 * std::numbers::pi * steel.conductivity) * 2;
}

TEST(MovingSource, LineIsTheSumOfInstantaneousLines) {
  const MovingSource source{steel, 0.5, 3e4};
  for (const double behind : {-1e-4, 0.0, 2e-4, 0.02, 0.1}) {
    const double expected = sum_of_instantaneous_lines(source, behind, 1e-4);
    EXPECT_NEAR(source.line_rise(behind, 1e-4), expected, 1e-7 * expected) << behind;
  }
}

TEST(MovingSource, BandIsTheSumOfLines) {
  const MovingSource source{steel, 0.1, 3e4};
  constexpr double length = 1e-3;
  constexpr int lines = 4000;
  for (const double behind : {-2e-4, 5e-4, 1e-3, 4e-3}) {
    double sum = 0;
    for (int i = 0; i < lines; ++i) sum += source.line_rise(behind - (i + 0.5) * length / lines, 0) / lines;
    EXPECT_NEAR(source.band_rise(length, behind), sum, 1e-3 * sum) << behind;
  }
}

TEST(MovingSource, FastBandIsTheLimitOfTheBand) {
  const MovingSource source{steel, 50, 3e4};
  for (const double behind : {5e-4, 9e-4, 4e-3}) {
    EXPECT_NEAR(source.fast_band_rise(1e-3, behind) / source.band_rise(1e-3, behind), 1, 1e-3);
  }
}

TEST(Nakayama, SeriesAgreeWhereTheirAssumptionsHold) {
  const TurnedTube tube{{steel, 100.0 / 60, 3e4}, 0.0445, 1e-4};
  EXPECT_NEAR(tube.rise(NakayamaSeries::bessel, 500, 0.25) / tube.rise(NakayamaSeries::fast, 500, 0.25), 1, 1e-4);
  const double printed = 3e4 / (std::numbers::pi * steel.capacity) *
                         std::sqrt(100.0 / 60 / (steel.diffusivity() * 0.0445)) * (2 + 1 / std::sqrt(1.25));
  EXPECT_NEAR(tube.rise(NakayamaSeries::fixed_face, 2, 0.25), printed, 1e-10);
}

TEST(Nakayama, ThirdSeriesTendsToTwiceTheTrueLevel) {
  const TurnedTube tube{{steel, 100.0 / 60, 3e4}, 0.0445, 1e-5};
  EXPECT_NEAR(tube.rise(NakayamaSeries::fast, 500'000, 1) / tube.level_rise(), 2, 0.01);
}

}  // namespace
}  // namespace swarf
