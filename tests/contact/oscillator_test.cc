#include "contact/oscillator.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace swarf {
namespace {

constexpr double mass = 0.01;
constexpr double rate = 1e4;  // the natural angular frequency
constexpr double stiffness = mass * rate * rate;
constexpr double period = 2 * std::numbers::pi / rate;
constexpr double width = 2e-3;
constexpr int steps_per_period = 4000;
constexpr double dt = period / steps_per_period;

OscillatorSettings spring(double damping_ratio) { return {mass, stiffness, damping_ratio * 2 * mass * rate}; }

void hold(Oscillator& tool, Vec2 load, int periods) {
  for (int step = 0; step < periods * steps_per_period; ++step) tool.advance(load, dt);
}

TEST(Oscillator, RingsDownFromAKickAsTheClosedFormSays) {
  for (const double ratio : {0.0, 0.02, 0.3}) {
    OscillatorSettings settings = spring(ratio);
    settings.initial_velocity = 0.4;
    Oscillator tool(settings, width);
    tool.advance({}, dt);  // The kick comes at the end of this step.
    const double damped_rate = rate * std::sqrt(1 - ratio * ratio);
    const double amplitude = settings.initial_velocity / damped_rate;
    double error = 0;
    for (int step = 1; step <= 10 * steps_per_period; ++step) {
      tool.advance({}, dt);
      const double exact = amplitude * std::exp(-ratio * rate * step * dt) * std::sin(damped_rate * step * dt);
      error = std::max(error, std::abs(tool.displacement() - exact));
    }
    EXPECT_LT(error, 1e-3 * amplitude) << "at a damping ratio of " << ratio;
  }
}

TEST(Oscillator, IsCriticallyDampedUntilItsRelease) {
  OscillatorSettings settings = spring(0);
  settings.release_time = 2 * period;
  Oscillator tool(settings, width);
  constexpr double force = 100;
  double error = 0;
  for (int step = 1; step <= steps_per_period; ++step) {
    tool.advance({force / width, 0}, dt);
    const double angle = rate * step * dt;
    error = std::max(error, std::abs(tool.displacement() * stiffness / force - (1 - (1 + angle) * std::exp(-angle))));
  }
  EXPECT_LT(error, 1e-3);
}

TEST(Oscillator, YieldsToTheShareOfTheLoadAlongItsDirection) {
  OscillatorSettings settings = spring(1);
  settings.direction = std::atan2(3, 4);
  Oscillator tool(settings, width);
  hold(tool, {200 / width, 50 / width}, 4);
  EXPECT_NEAR(tool.displacement() * stiffness, 0.8 * 200 + 0.6 * 50, 1e-4);
}

TEST(Oscillator, StoresHalfTheWorkOfASuddenLoadAndDampsTheRest) {
  Oscillator tool(spring(0.3), width);
  constexpr double force = 100;
  hold(tool, {force / width, 0}, 10);
  const double work = force * force / stiffness / width;
  EXPECT_NEAR(tool.energy().work_received, work, 1e-5 * work);
  EXPECT_NEAR(tool.energy().stored, 0.5 * work, 1e-5 * work);
  EXPECT_NEAR(tool.energy().damped, 0.5 * work, 1e-5 * work);
}

TEST(Oscillator, KeepsTheKickOutOfItsBalance) {
  OscillatorSettings settings = spring(0.3);
  settings.initial_velocity = 0.4;
  Oscillator tool(settings, width);
  hold(tool, {}, 10);
  const double kick = 0.5 * mass * 0.4 * 0.4 / width;
  EXPECT_NEAR(tool.energy().damped, kick, 1e-5 * kick);
  EXPECT_NEAR(tool.energy().stored, -kick, 1e-5 * kick);
}

TEST(Oscillator, ForeseesItsVelocityUnderAnUnchangedLoad) {
  Oscillator tool(spring(0.05), width);
  const Vec2 load{100 / width, 0};
  tool.advance(load, dt);
  const double expected = tool.expected_velocity(dt);
  EXPECT_GT(expected, tool.velocity());
  tool.advance(load, dt);
  EXPECT_DOUBLE_EQ(tool.velocity(), expected);
}

}  // namespace
}  // namespace swarf
