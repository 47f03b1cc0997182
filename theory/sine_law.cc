#include "theory/sine_law.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

namespace swarf {
namespace {

using Series = std::vector<double>;

constexpr double full_turn = 2 * std::numbers::pi;

double dot_product(const Series& a, const Series& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); }

Series centred(Series values) {
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  for (double& value : values) value -= mean;
  return values;
}

/// The sine and cosine of one frequency at the points.
struct Wave {
  double frequency = 0;
  Series sine;
  Series cosine;
  double ss = 0;
  double cc = 0;
  double sc = 0;

  Wave(double waves_per_unit, const Series& x) : frequency(waves_per_unit) {
    for (const double at : x) {
      sine.push_back(std::sin(full_turn * frequency * at));
      cosine.push_back(std::cos(full_turn * frequency * at));
    }
    sine = centred(sine);
    cosine = centred(cosine);
    ss = dot_product(sine, sine);
    cc = dot_product(cosine, cosine);
    sc = dot_product(sine, cosine);
  }

  /// False if the points all lie near the nodes of some phase, whose amplitude could then be anything.
  bool is_seen() const {
    return (ss + cc) / 2 - std::hypot((ss - cc) / 2, sc) > 0.02 * static_cast<double>(sine.size());
  }

  /// The sum of squares that this wave takes out of `y`.
  double explained(const Series& y) const {
    const double s = dot_product(sine, y);
    const double c = dot_product(cosine, y);
    return (cc * s * s - 2 * sc * s * c + ss * c * c) / (ss * cc - sc * sc);
  }
};

class WaveSearch {
 public:
  WaveSearch(const Series& x, WavelengthRange range) {
    constexpr double frequencies_per_peak = 16;
    const double band = 1 / range.shortest - 1 / range.longest;
    const int steps = 1 + static_cast<int>(frequencies_per_peak * band * (std::ranges::max(x) - std::ranges::min(x)));
    spacing_ = band / steps;
    for (int i = 0; i <= steps; ++i) {
      if (Wave wave(1 / range.longest + i * spacing_, x); wave.is_seen()) waves_.push_back(std::move(wave));
    }
  }

  bool empty() const { return waves_.empty(); }
  double spacing() const { return spacing_; }

  /// The best wave, and the sum of squares that it leaves.
  std::pair<const Wave*, double> best_for(const Series& y) const {
    const Series deviations = centred(y);
    std::pair<const Wave*, double> best{&waves_.front(), 0};
    for (const Wave& wave : waves_) {
      if (const double explained = wave.explained(deviations); explained > best.second) best = {&wave, explained};
    }
    return {best.first, dot_product(deviations, deviations) - best.second};
  }

 private:
  std::vector<Wave> waves_;
  double spacing_ = 0;
};

/// std::shuffle differs between libraries.
void shuffle_portably(Series& values, std::mt19937_64& random) {
  for (std::size_t left = values.size(); left > 1; --left) std::swap(values[left - 1], values[random() % left]);
}

Series power_law_through(const Series& x, const Series& y) {
  const PowerLaw law = fit_power_law({x}, y).value();
  Series fitted;
  for (const double at : x) fitted.push_back(law({at}));
  return fitted;
}

/// Shuffles the ratios of `y` to `trend`. A smaller `misfit` speaks for the sine.
double share_as_good(const Series& y, const Series& trend, const std::function<double(const Series&)>& misfit,
                     int shuffles, std::uint64_t seed) {
  constexpr double rounding = 1e-9;
  std::mt19937_64 random(seed);
  const double observed = misfit(y);
  Series ratios(y.size());
  Series shuffled(y.size());
  std::ranges::transform(y, trend, ratios.begin(), std::divides());
  int as_good = 1;
  for (int i = 0; i < shuffles; ++i) {
    shuffle_portably(ratios, random);
    std::ranges::transform(ratios, trend, shuffled.begin(), std::multiplies());
    if (!(misfit(shuffled) > observed + rounding * std::abs(observed))) ++as_good;
  }
  return as_good / (shuffles + 1.0);
}

}  // namespace

double SineLaw::operator()(double x) const {
  const Series& c = regression.constants;
  return c[0] + c[1] * std::sin(full_turn * (x + c[2]) / c[3]);
}

WavelengthRange resolved_wavelengths(std::vector<double> x) {
  std::ranges::sort(x);
  x.erase(std::unique(x.begin(), x.end()), x.end());
  const double span = x.back() - x.front();
  std::adjacent_difference(x.begin(), x.end(), x.begin());
  std::sort(x.begin() + 1, x.end());
  return {std::clamp(2 * x[x.size() / 2], span / most_waves_in_span, span), span};
}

std::optional<SineLaw> fit_sine_law(const std::vector<double>& x, const std::vector<double>& y, WavelengthRange range) {
  const WaveSearch search(x, range);
  if (search.empty()) return std::nullopt;
  const double coarse = search.best_for(y).first->frequency;
  const auto frequency_at = [&](double offset) {
    return std::clamp(coarse + offset * search.spacing(), 1 / range.longest, 1 / range.shortest);
  };
  const auto loss = [&](double offset) {
    const Wave wave(frequency_at(offset), x);
    return wave.is_seen() ? -wave.explained(centred(y)) : 0;
  };
  const auto [offset, least] = boost::math::tools::brent_find_minima(loss, -1.0, 1.0, 24);
  const Wave wave(least < loss(0) ? frequency_at(offset) : coarse, x);
  const auto parts = solve_least_squares({wave.sine, wave.cosine}, centred(y));
  if (!parts) return std::nullopt;

  const double wavelength = 1 / wave.frequency;
  const double amplitude = std::hypot(parts->coefficients[0], parts->coefficients[1]);
  const double phase = std::atan2(parts->coefficients[1], parts->coefficients[0]) / full_turn * wavelength;
  DesignMatrix derivatives(4);
  Series levels;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double angle = full_turn * (x[i] + phase) / wavelength;
    levels.push_back(y[i] - amplitude * std::sin(angle));
    derivatives[0].push_back(1);
    derivatives[1].push_back(std::sin(angle));
    derivatives[2].push_back(amplitude * std::cos(angle) * full_turn / wavelength);
    derivatives[3].push_back(-amplitude * std::cos(angle) * angle / wavelength);
  }
  const Series residuals = centred(levels);
  const auto regression =
      regression_about({levels[0] - residuals[0], amplitude, phase, wavelength}, derivatives, residuals);
  return regression ? std::optional(SineLaw{*regression}) : std::nullopt;
}

SineSignificance sine_significance(const std::vector<double>& x, const std::vector<double>& y, WavelengthRange range,
                                   int shuffles, std::uint64_t seed) {
  const WaveSearch search(x, range);
  if (search.empty() || !fit_power_law({x}, y)) return {};
  const auto left_by_sine = [&](const Series& values) { return search.best_for(values).second; };
  const auto over_power_law = [&](const Series& values) {
    Series residuals = power_law_through(x, values);
    std::ranges::transform(values, residuals, residuals.begin(), std::minus());
    return left_by_sine(values) / dot_product(residuals, residuals);
  };
  return {share_as_good(y, Series(y.size(), 1), left_by_sine, shuffles, seed),
          share_as_good(y, power_law_through(x, y), over_power_law, shuffles, seed)};
}

}  // namespace swarf
