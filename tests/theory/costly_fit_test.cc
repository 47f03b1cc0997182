#include "theory/costly_fit.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <set>

namespace swarf {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using Point = CostlyProblem::Point;
using Model = std::function<CostlyProblem::Residuals(const Point&)>;

constexpr double run_noise = 0.005;

/// Also checks that every point is new and within the bounds.
CostlyFit fit_with_noise(const Model& model, const Point& start, std::size_t most = 30, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::normal_distribution<double> scatter(0, run_noise);
  std::set<Point> seen;
  const auto evaluate = [&](const std::vector<Point>& points) {
    std::vector<CostlyProblem::Residuals> all;
    for (const Point& point : points) {
      EXPECT_TRUE(seen.insert(point).second);
      for (const double x : point) EXPECT_TRUE(x >= 0 && x <= 1) << x;
      if (auto& residuals = all.emplace_back(model(point))) {
        for (double& residual : *residuals) residual += scatter(random);
      }
    }
    return all;
  };
  CostlyFit fit = fit_costly_model({evaluate, start, run_noise, most});
  EXPECT_EQ(fit.evaluations, seen.size());
  return fit;
}

CostlyFit fit_without_noise(const Model& model, const Point& start) {
  const auto evaluate = [&](const std::vector<Point>& points) {
    std::vector<CostlyProblem::Residuals> all(points.size());
    std::ranges::transform(points, all.begin(), model);
    return all;
  };
  return fit_costly_model({evaluate, start, run_noise, 20});
}

/// Merchant's two forces and chip at two speeds, from strength, friction, its fall with speed, and an edge force.
std::vector<double> merchant_cuts(const Point& x) {
  std::vector<double> results;
  for (const double speed : {0.5, 3.0}) {
    const double strength = std::lerp(400, 800, x[0]);
    const double friction = std::atan(std::lerp(0.2, 1.2, x[1]) * std::pow(speed, -0.5 * x[2]));
    const double shear = std::atan(1.0) - friction / 2;
    const double resultant = strength * 0.1 / (std::sin(shear) * std::cos(shear + friction));
    results.insert(results.end(), {resultant * std::cos(friction), resultant * std::sin(friction) + 100 * x[3],
                                   0.1 / std::tan(shear)});
  }
  return results;
}

const Point true_parameters{0.7, 0.35, 0.6, 0.3};

CostlyProblem::Residuals merchant_errors(const Point& x) {
  std::vector<double> errors = merchant_cuts(x);
  const std::vector<double> measured = merchant_cuts(true_parameters);
  for (std::size_t i = 0; i < errors.size(); ++i) errors[i] = errors[i] / measured[i] - 1;
  return errors;
}

TEST(CostlyFit, FindsFourParametersOfNoisyCutsInAboutTenEvaluations) {
  constexpr unsigned seeds = 20;
  double evaluations = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    const CostlyFit fit = fit_with_noise(merchant_errors, {0.4, 0.6, 0.2, 0.5}, 30, seed);
    const std::vector<double> errors = *merchant_errors(fit.best);
    for (const double error : errors) EXPECT_LT(std::abs(error), 0.03) << seed;
    for (std::size_t j = 0; j < 4; ++j) EXPECT_NEAR(fit.best[j], true_parameters[j], 0.1) << seed;
    evaluations += static_cast<double>(fit.evaluations);
  }
  EXPECT_LE(evaluations / seeds, 11);
}

TEST(CostlyFit, KeepsToItsCap) {
  const CostlyFit fit = fit_with_noise(merchant_errors, {0, 1, 0, 1}, 6);
  EXPECT_EQ(fit.evaluations, 6);
  EXPECT_EQ(fit.ending, CostlyFit::Ending::out_of_evaluations);
}

TEST(CostlyFit, EndsExactlyOnABoundAndFitsTheRestToIt) {
  const auto model = [](const Point& x) { return std::vector{x[0] - 1.3, x[0] + x[1] - 1.5}; };
  const CostlyFit fit = fit_with_noise(model, {0.5, 0.1});
  EXPECT_EQ(fit.best[0], 1);
  EXPECT_NEAR(fit.best[1], 0.5, 0.06);
  EXPECT_TRUE(std::isnan(fit.standard_errors[0]));
}

TEST(CostlyFit, NamesParametersThatOnlyActTogetherOrNotAtAll) {
  const auto model = [](const Point& x) {
    const double sum = x[0] + 2 * x[2] - 1;
    return std::vector{sum, 0.7 * sum + x[3] - 0.3, 0.4 - x[3], 1.5 * sum};
  };
  const CostlyFit fit = fit_without_noise(model, {0.5, 0.5, 0.5, 0.5});
  EXPECT_THAT(fit.indistinguishable, ElementsAre(ElementsAre(0, 2)));
  EXPECT_THAT(fit.without_effect, ElementsAre(1));
  EXPECT_NEAR(fit.best[1], 0.5, 1e-6);
}

TEST(CostlyFit, GivesTheStandardErrorOfAMean) {
  const auto model = [](const Point& x) { return std::vector{x[0] - 0.2, x[0] - 0.4, x[0] - 0.6}; };
  const CostlyFit fit = fit_without_noise(model, {0.9});
  EXPECT_NEAR(fit.best[0], 0.4, 0.03);
  EXPECT_NEAR(fit.standard_errors[0], 0.2 / std::sqrt(3), 0.01);
  EXPECT_THAT(fit.indistinguishable, IsEmpty());
}

TEST(CostlyFit, StepsBackFromWhereTheModelFails) {
  const auto model = [](const Point& x) -> CostlyProblem::Residuals {
    if (x[0] > 0.55 || x[0] < 0.15) return std::nullopt;
    return std::vector{x[0] - 0.1};
  };
  EXPECT_NEAR(fit_with_noise(model, {0.5}).best[0], 0.17, 0.03);
  EXPECT_EQ(fit_with_noise(model, {0.9}).ending, CostlyFit::Ending::start_failed);
}

}  // namespace
}  // namespace swarf
