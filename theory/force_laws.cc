#include "theory/force_laws.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>

namespace swarf {
namespace {

DesignMatrix parts_of_thickness(const std::vector<double>& thickness, double bend) {
  DesignMatrix parts(2);
  for (const double h : thickness) {
    parts[0].push_back(std::min(h, bend));
    parts[1].push_back(std::max(h - bend, 0.0));
  }
  return parts;
}

/// The error has a kink at each point and may have a minimum between any two, so each gap is searched.
double best_bend(const std::vector<double>& thickness, const std::vector<double>& force,
                 const std::vector<double>& knots) {
  constexpr std::size_t most_gaps = 50;
  const auto squares_with = [&](double bend) {
    const auto lines = solve_least_squares(parts_of_thickness(thickness, bend), force);
    return lines ? lines->sum_of_squares : HUGE_VAL;
  };
  std::pair best{knots.front(), squares_with(knots.front())};
  const std::size_t stride = 1 + knots.size() / most_gaps;
  for (std::size_t first = 0; first + 1 < knots.size(); first += stride) {
    const double low = knots[first];
    const double high = knots[std::min(first + stride, knots.size() - 1)];
    const auto at_share = [&](double share) { return squares_with(std::lerp(low, high, share)); };
    const auto [share, squares] = boost::math::tools::brent_find_minima(at_share, 0.0, 1.0, 24);
    if (squares < best.second) best = {std::lerp(low, high, share), squares};
  }
  return best.first;
}

}  // namespace

double TwoLines::operator()(double thickness) const {
  const std::vector<double>& c = regression.constants;
  return c[0] * std::min(thickness, c[2]) + c[1] * std::max(thickness - c[2], 0.0);
}

std::optional<TwoLines> fit_two_lines(const std::vector<double>& thickness, const std::vector<double>& force) {
  std::vector<double> knots = thickness;
  std::erase(knots, 0.0);
  std::ranges::sort(knots);
  knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
  if (knots.size() < 3) return std::nullopt;
  // The second line needs two thicknesses of its own.
  knots.pop_back();
  const double bend = std::min(best_bend(thickness, force, knots), std::nextafter(knots.back(), 0.0));

  DesignMatrix derivatives = parts_of_thickness(thickness, bend);
  const auto slopes = solve_least_squares(derivatives, force);
  if (!slopes) return std::nullopt;
  const std::vector<double> constants{slopes->coefficients[0], slopes->coefficients[1], bend};
  const TwoLines law{{constants, {}}};
  std::vector<double> residuals;
  derivatives.emplace_back();
  for (std::size_t i = 0; i < force.size(); ++i) {
    derivatives[2].push_back(thickness[i] > bend ? constants[0] - constants[1] : 0);
    residuals.push_back(force[i] - law(thickness[i]));
  }
  const auto regression = regression_about(constants, derivatives, residuals);
  return regression ? std::optional(TwoLines{*regression}) : std::nullopt;
}

// The area under a line is its middle ordinate times the interval.
FluidEffect fluid_effect(const Regression& basic, const Regression& tested, double thinnest, double thickest) {
  const auto middle_ordinate = [&](const std::vector<double>& c) { return c[0] + c[1] * (thinnest + thickest) / 2; };
  const Estimate b = basic.estimate(middle_ordinate);
  const Estimate m = tested.estimate(middle_ordinate);
  const std::size_t freedom = std::min(basic.freedom, tested.freedom);
  const double index = m.value / b.value;
  return {estimate_of(index, std::hypot(m.standard_error, index * b.standard_error) / std::abs(b.value), freedom),
          estimate_of(m.value - b.value, std::hypot(m.standard_error, b.standard_error), freedom)};
}

}  // namespace swarf
