#include <gmock/gmock.h>

#include <cmath>
#include <numbers>
#include <random>

#include "theory/force_laws.h"
#include "theory/sine_law.h"
#include "theory/tool_life_laws.h"

namespace swarf {
namespace {

using Numbers = std::vector<double>;

class EmpiricalLaws : public testing::Test {
 protected:
  double noise(double size) { return size * normal_(random_); }

  /// Over many noisy tables each 95 % interval must hold its true value about that often, and be of some use.
  static void expect_recovered(const Numbers& truth, const std::function<std::vector<Estimate>()>& fit_noisy_table) {
    constexpr int tables = 200;
    Numbers hits(truth.size());
    Numbers means(truth.size());
    for (int i = 0; i < tables; ++i) {
      const std::vector<Estimate> found = fit_noisy_table();
      for (std::size_t j = 0; j < truth.size(); ++j) {
        hits[j] += found[j].low < truth[j] && truth[j] < found[j].high ? 1 : 0;
        means[j] += found[j].value / tables;
      }
    }
    for (std::size_t j = 0; j < truth.size(); ++j) {
      EXPECT_NEAR(hits[j] / tables, 0.95, 0.045) << "constant " << j;
      EXPECT_NEAR(means[j] / truth[j], 1, 0.02) << "constant " << j;
    }
  }

 private:
  std::mt19937 random_{1};
  std::normal_distribution<double> normal_;
};

TEST_F(EmpiricalLaws, ALineHasTheTextbookErrors) {
  const Regression line = fit_line({1, 2, 3, 4}, {1, 3, 2, 4}).value();
  const Estimate slope = line.constant(1);
  EXPECT_NEAR(slope.value, 0.8, 1e-12);
  EXPECT_NEAR(slope.standard_error, std::sqrt(0.9 / 5), 1e-12);
  EXPECT_NEAR((slope.high - slope.value) / slope.standard_error, 4.303, 1e-3);
}

TEST_F(EmpiricalLaws, PointsThatFixNothingGiveNoLaw) {
  EXPECT_FALSE(fit_line({2, 2, 2}, {1, 2, 3}));
  EXPECT_FALSE(fit_power_law({{1, 2, 4, 8}, {3, 12, 48, 192}}, {1, 2, 3, 4}));
  EXPECT_FALSE(fit_power_law({{1, 2, 3}}, {1, 0, 3}));
  EXPECT_FALSE(fit_power_law({{}}, {}));
  const PowerLaw through_two = fit_power_law({{1, 4}}, {3, 6}).value();
  EXPECT_NEAR(through_two.exponent().value, 0.5, 1e-12);
  EXPECT_TRUE(std::isnan(through_two.exponent().standard_error));
}

TEST_F(EmpiricalLaws, TaylorsExtendedLawIsRecovered) {
  expect_recovered({0.25, 0.5, 0.15, 200}, [&] {
    Numbers speed, feed, depth, life;
    for (unsigned i = 0; i < 8; ++i) {
      speed.push_back((i & 1U) != 0 ? 150 : 260);
      feed.push_back((i & 2U) != 0 ? 0.1 : 0.3);
      depth.push_back((i & 4U) != 0 ? 1 : 3);
      life.push_back(std::pow(200 / (speed[i] * std::sqrt(feed[i]) * std::pow(depth[i], 0.15)), 4) *
                     std::exp(noise(0.1)));
    }
    const TaylorLaw law = fit_taylor_law(speed, life, {feed, depth}).value();
    return std::vector{law.n(), law.exponent_of_factor(0), law.exponent_of_factor(1), law.speed_for_life(1)};
  });
}

TEST_F(EmpiricalLaws, FacingTestsGiveBackTheLawThatWoreTheTool) {
  std::vector<FacingTest> exact;
  for (const double rpm : {250, 350, 500, 700, 1000}) {
    FacingTest test{rpm, 0.2e-3, 0.08, 0.08};
    // Life is used up a hundredth of a turn at a time, by v T^0.2 = 300.
    for (double used = 0; used < 1; test.failure_diameter += 0.02 * test.feed) {
      used += 0.01 / rpm / std::pow(300 / (std::numbers::pi * rpm * test.failure_diameter), 5);
    }
    exact.push_back(test);
  }
  EXPECT_NEAR(fit_facing_tests(exact).value().m().value, 5, 0.005);
  expect_recovered({5, 300}, [&] {
    std::vector<FacingTest> tests = exact;
    for (FacingTest& test : tests) test.failure_diameter *= std::exp(noise(0.005));
    const TaylorLaw law = fit_facing_tests(tests).value();
    return std::vector{law.m(), law.speed_for_life(1)};
  });
}

TEST_F(EmpiricalLaws, TwoLinesAreRecovered) {
  expect_recovered({5000, 1600, 0.035}, [&] {
    const Numbers thickness{0.01, 0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3};
    Numbers force;
    for (const double h : thickness) force.push_back((h < 0.035 ? 5000 * h : 175 + 1600 * (h - 0.035)) + noise(3));
    const TwoLines law = fit_two_lines(thickness, force).value();
    return std::vector{law.first_slope(), law.second_slope(), law.break_thickness()};
  });
}

TEST_F(EmpiricalLaws, TheFluidIndexIsTheRatioOfAreas) {
  // From 0.1 to 0.3 the areas are 100 and 78.
  expect_recovered({0.78, -110}, [&] {
    Numbers thickness, dry, wet;
    for (int i = 0; i < 40; ++i) {
      thickness.push_back(0.01 * i);
      dry.push_back(100 + 2000 * thickness[i] + noise(10));
      wet.push_back(50 + 1700 * thickness[i] + noise(10));
    }
    const FluidEffect effect = fluid_effect(*fit_line(thickness, dry), *fit_line(thickness, wet), 0.1, 0.3);
    return std::vector{effect.index, effect.deviation};
  });
}

const Numbers uneven_speeds{0.5, 0.62, 0.8, 0.91, 1.1, 1.17, 1.35, 1.5, 1.72, 1.8, 2.0, 2.13, 2.3, 2.5};

TEST_F(EmpiricalLaws, ARealSineIsRecoveredAndSignificant) {
  const WavelengthRange range = resolved_wavelengths(uneven_speeds);
  Numbers force;
  expect_recovered({200, 20, 0.1, 0.7}, [&] {
    force.clear();
    for (const double v : uneven_speeds)
      force.push_back(200 + 20 * std::sin(2 * std::numbers::pi * (v + 0.1) / 0.7) + noise(2));
    const SineLaw law = fit_sine_law(uneven_speeds, force, range).value();
    return std::vector{law.mean(), law.amplitude(), law.phase(), law.wavelength()};
  });
  const SineSignificance chance = sine_significance(uneven_speeds, force, range, 499, 1);
  EXPECT_LT(chance.against_constant, 0.01);
  EXPECT_LT(chance.against_power_law, 0.01);
}

TEST_F(EmpiricalLaws, ANoisyPowerLawPassesForASineOnceInTwenty) {
  constexpr int tables = 200;
  int significant = 0;
  double mean_chance = 0;
  for (int i = 0; i < tables; ++i) {
    Numbers force;
    for (const double v : uneven_speeds) force.push_back(200 * std::pow(v, -0.1) * std::exp(noise(0.05)));
    const double chance =
        sine_significance(uneven_speeds, force, resolved_wavelengths(uneven_speeds), 99, i).against_power_law;
    significant += chance <= 0.05 ? 1 : 0;
    mean_chance += chance / tables;
  }
  EXPECT_LE(significant, 20);
  EXPECT_NEAR(mean_chance, 0.5, 0.08);
}

}  // namespace
}  // namespace swarf
