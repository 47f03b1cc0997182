#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <numbers>
#include <random>
#include <vector>

#include "theory/oscillation_verdict.h"

namespace swarf {
namespace {

using std::numbers::pi;

constexpr double speed = 0.5;
constexpr double natural = 2500;

/// A sine whose velocity amplitude, in cutting speeds, follows a given course, with ripple and white noise.
struct Synthetic {
  std::function<double(double)> amplitude;
  double cycles = 30;
  double frequency = 2400;
  double noise = 0;
  double ripple = 0;
  double forcing_frequency = 26000;
  double share_along_cut = 1;
  double interval = 4e-6;
  unsigned seed = 1;

  OscillationVerdict judge() const {
    std::mt19937 random(seed);
    std::normal_distribution<double> normal;
    std::vector<double> time;
    std::vector<double> displacement;
    std::vector<double> velocity;
    for (int row = 0; row * interval < cycles / frequency; ++row) {
      const double t = row * interval;
      const double phase = 2 * pi * frequency * t;
      time.push_back(0.002 + t);
      displacement.push_back(1e-4 + speed * amplitude(t) * std::sin(phase) / (2 * pi * frequency));
      velocity.push_back(speed * (amplitude(t) * std::cos(phase) + noise * normal(random) +
                                  ripple * std::sin(2 * pi * forcing_frequency * t)));
    }
    return judge_oscillation({time, displacement, velocity}, {speed, natural, share_along_cut, forcing_frequency});
  }
};

auto exponential(double start, double rate, double limit = 1) {
  return [=](double time) { return std::min(limit, start * std::exp(rate * time)); };
}

TEST(Verdict, GrowthToALimitCycleIsMeasuredThroughNoise) {
  const auto verdict = Synthetic{.amplitude = exponential(0.1, 400), .noise = 0.005, .ripple = 0.005}.judge();
  EXPECT_EQ(verdict.stability, Stability::self_oscillating);
  EXPECT_TRUE(verdict.has_settled);
  EXPECT_FALSE(verdict.is_forced);
  EXPECT_NEAR(verdict.growth_rate, 400, 8);
  EXPECT_NEAR(verdict.frequency, 2400, 2);
  EXPECT_NEAR(verdict.velocity_amplitude, speed, 0.02 * speed);
  EXPECT_NEAR(verdict.displacement_amplitude, speed / (2 * pi * 2400), 1e-7);
  EXPECT_NEAR(verdict.stop_share, std::acos(0.95) / pi, 0.01);
}

TEST(Verdict, ALimitCycleThatScattersHasSettled) {
  for (int cycles = 30; cycles < 36; ++cycles) {
    const auto scattered = [](double time) {
      return exponential(0.1, 400)(time) * (1 + 0.08 * std::sin(2 * pi * 570 * time));
    };
    EXPECT_TRUE((Synthetic{.amplitude = scattered, .cycles = 1.0 * cycles}.judge().has_settled)) << cycles;
  }
}

TEST(Verdict, AChanceSlopeInTheLastCyclesDoesNotUnsettleALongLimitCycle) {
  for (int cycles = 60; cycles < 66; ++cycles) {
    const auto scattered = [](double time) {
      return exponential(0.1, 400)(time) * (1.1 + 0.15 * std::sin(2 * pi * 400 * time));
    };
    EXPECT_TRUE((Synthetic{.amplitude = scattered, .cycles = 1.0 * cycles}.judge().has_settled)) << cycles;
  }
}

TEST(Verdict, MotionAcrossTheCutNeverStops) {
  const auto verdict = Synthetic{.amplitude = exponential(0.1, 400), .share_along_cut = 0.5}.judge();
  EXPECT_EQ(verdict.stability, Stability::self_oscillating);
  EXPECT_TRUE(verdict.has_settled);
  EXPECT_EQ(verdict.stop_share, 0);
}

TEST(Verdict, UnfinishedGrowthIsSelfOscillationThatHasNotSettled) {
  for (const double start : {0.001, 0.2}) {
    const auto verdict = Synthetic{.amplitude = exponential(start, 10)}.judge();
    EXPECT_EQ(verdict.stability, Stability::self_oscillating) << start;
    EXPECT_FALSE(verdict.has_settled) << start;
    EXPECT_NEAR(verdict.growth_rate, 10, 0.05) << start;
  }
}

TEST(Verdict, SlowDecayFromALargeStartIsStable) {
  const auto verdict = Synthetic{.amplitude = exponential(0.8, -15), .noise = 0.02}.judge();
  EXPECT_EQ(verdict.stability, Stability::stable);
  EXPECT_FALSE(verdict.has_settled);
  EXPECT_NEAR(verdict.growth_rate, -15, 1);
}

TEST(Verdict, FastDecayIsMeasuredAboveTheNoise) {
  const auto verdict = Synthetic{.amplitude = exponential(0.3, -1500), .noise = 0.005}.judge();
  EXPECT_EQ(verdict.stability, Stability::stable);
  EXPECT_TRUE(verdict.has_settled);
  EXPECT_NEAR(verdict.growth_rate, -1500, 150);
  EXPECT_NEAR(verdict.frequency, 2400, 50);
}

TEST(Verdict, DescentToALimitCycleIsSelfOscillation) {
  const auto verdict = Synthetic{.amplitude = [](double t) { return 0.5 + 0.4 * std::exp(-800 * t); }}.judge();
  EXPECT_EQ(verdict.stability, Stability::self_oscillating);
}

TEST(Verdict, SustainedSmallMotionIsStableWhateverTheNoise) {
  for (unsigned seed = 1; seed <= 30; ++seed) {
    const auto verdict = Synthetic{.amplitude = exponential(0.05, 0), .noise = 0.02, .seed = seed}.judge();
    EXPECT_EQ(verdict.stability, Stability::stable) << seed;
  }
}

TEST(Verdict, AToolAtRestIsStableAndHasNoFrequency) {
  const auto verdict = Synthetic{.amplitude = exponential(0, 0), .cycles = 100}.judge();
  EXPECT_EQ(verdict.stability, Stability::stable);
  EXPECT_TRUE(std::isnan(verdict.frequency));
}

TEST(Verdict, RippleIsForced) {
  const auto verdict = Synthetic{.amplitude = exponential(0.1, -1000), .ripple = 0.2}.judge();
  EXPECT_TRUE(verdict.is_forced);
  EXPECT_EQ(verdict.stability, Stability::stable);
}

TEST(Verdict, ResonanceWithTheForcingIsNotSelfOscillation) {
  const auto build_up = [](double t) { return 0.6 * (1 - std::exp(-500 * t)); };
  const auto verdict = Synthetic{.amplitude = build_up, .forcing_frequency = 2400}.judge();
  EXPECT_TRUE(verdict.is_forced);
  EXPECT_EQ(verdict.stability, Stability::undecided);
}

TEST(Verdict, TooFewCyclesOrSamplesDecideNothing) {
  for (const double cycles : {0.0, 0.5, 1.2, 4.0}) {
    const auto verdict = Synthetic{.amplitude = exponential(0.1, 1000), .cycles = cycles}.judge();
    EXPECT_EQ(verdict.stability, Stability::undecided) << cycles;
    EXPECT_FALSE(verdict.has_settled) << cycles;
  }
  const Synthetic coarse{.amplitude = exponential(0.1, 400), .interval = 1e-4};
  EXPECT_EQ(coarse.judge().stability, Stability::undecided);
}

}  // namespace
}  // namespace swarf
