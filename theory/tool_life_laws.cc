#include "theory/tool_life_laws.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace swarf {
namespace {

/// ln K, then −m and the other exponents of the life.
using LifeConstants = std::vector<double>;

double log_failure_diameter(const LifeConstants& c, const FacingTest& test) {
  const double power = 1 - c[1];
  const double speed_per_diameter = std::numbers::pi * test.spindle_speed;
  const double log_reach =
      c[0] + std::log(2 * test.spindle_speed * test.feed * power) + c[1] * std::log(speed_per_diameter);
  const double share_of_hole = test.hole_diameter > 0 ? std::exp(power * std::log(test.hole_diameter) - log_reach) : 0;
  return (log_reach + std::log1p(share_of_hole)) / power;
}

struct LinearisedFacing {
  DesignMatrix derivatives{{}, {}};
  std::vector<double> residuals;

  LinearisedFacing(const LifeConstants& c, const std::vector<FacingTest>& tests) {
    constexpr double step = 1e-5;
    for (const FacingTest& test : tests) {
      const auto at = [&](double a, double b) { return log_failure_diameter({c[0] + a, c[1] + b}, test); };
      residuals.push_back(std::log(test.failure_diameter) - at(0, 0));
      derivatives[0].push_back((at(step, 0) - at(-step, 0)) / (2 * step));
      derivatives[1].push_back((at(0, step) - at(0, -step)) / (2 * step));
    }
  }

  double squares() const { return std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0); }
};

/// Without a hole, the speed at failure is a power of N² f.
std::optional<LifeConstants> constants_without_hole(const std::vector<FacingTest>& tests) {
  std::vector<double> pace;
  std::vector<double> speed;
  for (const FacingTest& test : tests) {
    pace.push_back(test.spindle_speed * test.spindle_speed * test.feed);
    speed.push_back(std::numbers::pi * test.spindle_speed * test.failure_diameter);
  }
  const auto law = fit_power_law({pace}, speed);
  const double power = law ? 1 / law->logarithms.constants[1] : 0;
  if (!(power > 1 && power < 1000)) return std::nullopt;
  return LifeConstants{power * law->logarithms.constants[0] - std::log(2 * std::numbers::pi * power), 1 - power};
}

}  // namespace

Estimate TaylorLaw::n() const {
  return life.logarithms.estimate([](const LifeConstants& c) { return -1 / c[1]; });
}

Estimate TaylorLaw::m() const {
  return life.logarithms.estimate([](const LifeConstants& c) { return -c[1]; });
}

Estimate TaylorLaw::exponent_of_factor(std::size_t further_factor) const {
  return life.logarithms.estimate([&](const LifeConstants& c) { return c[further_factor + 2] / c[1]; });
}

Estimate TaylorLaw::speed_for_life(double tool_life) const {
  return life.logarithms.estimate_from_logarithm(
      [&](const LifeConstants& c) { return (std::log(tool_life) - c[0]) / c[1]; });
}

std::optional<TaylorLaw> fit_taylor_law(const std::vector<double>& speed, const std::vector<double>& life,
                                        DesignMatrix further_factors) {
  further_factors.insert(further_factors.begin(), speed);
  const auto law = fit_power_law(further_factors, life);
  return law ? std::optional(TaylorLaw{*law}) : std::nullopt;
}

double failure_diameter(const TaylorLaw& law, const FacingTest& test) {
  return std::exp(log_failure_diameter(law.life.logarithms.constants, test));
}

std::optional<TaylorLaw> fit_facing_tests(const std::vector<FacingTest>& tests) {
  constexpr int most_gauss_newton_steps = 200;
  auto constants = constants_without_hole(tests);
  if (!constants) return std::nullopt;
  LinearisedFacing now(*constants, tests);
  double share = 1;
  for (int i = 0; i < most_gauss_newton_steps && share > 1e-6; ++i) {
    const auto step = solve_least_squares(now.derivatives, now.residuals);
    if (!step) return std::nullopt;
    const LifeConstants next{(*constants)[0] + share * step->coefficients[0],
                             (*constants)[1] + share * step->coefficients[1]};
    const LinearisedFacing then(next, tests);
    const bool is_better = then.squares() < now.squares();
    share = is_better ? 1 : share / 2;
    if (!is_better) continue;
    constants = next;
    now = then;
  }
  const auto regression = regression_about(*constants, now.derivatives, now.residuals);
  return regression && (*constants)[1] < 0 ? std::optional(TaylorLaw{{*regression}}) : std::nullopt;
}

}  // namespace swarf
