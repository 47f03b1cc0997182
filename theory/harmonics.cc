#include "theory/harmonics.h"

#include <algorithm>
#include <boost/math/statistics/linear_regression.hpp>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

namespace swarf {
namespace {

using std::numbers::pi;

std::size_t count_in(const Signal& signal, double time) {
  return static_cast<std::size_t>(std::lround(std::min(time, signal.duration()) / signal.interval));
}

/// Scaled so that a sine's Fourier sum is its amplitude.
std::vector<double> tapered(const Signal& signal, Taper taper) {
  const auto count = static_cast<double>(signal.values.size());
  std::vector<double> values;
  values.reserve(signal.values.size());
  for (const double value : signal.values) {
    const double share = (static_cast<double>(values.size()) + 0.5) / count;
    const double root = taper == Taper::both_ends ? std::sin(pi * share) : std::cos(0.5 * pi * share);
    values.push_back(4 / count * root * root * value);
  }
  return values;
}

/// With the phase at the last sample.
std::complex<double> fourier_sum(const std::vector<double>& values, double cycles_per_sample) {
  const std::complex<double> turn = std::polar(1.0, 2 * pi * cycles_per_sample);
  std::complex<double> sum;
  for (const double value : values) sum = sum * turn + value;
  return sum;
}

/// By least squares, since a period is seldom a whole number of samples.
double fitted_amplitude(std::span<const double> values, double cycles_per_sample) {
  const std::complex<double> turn = std::polar(1.0, 2 * pi * cycles_per_sample);
  std::complex<double> phase = 1;
  std::complex<double> projection;
  std::complex<double> overlap;
  for (const double value : values) {
    projection += value * phase;
    overlap += phase * phase;
    phase *= turn;
  }
  const auto count = static_cast<double>(values.size());
  return 2 * std::abs(count * projection - overlap * std::conj(projection)) / (count * count - std::norm(overlap));
}

}  // namespace

Signal Signal::first(double time) const { return {values.first(count_in(*this, time)), interval}; }

Signal Signal::last(double time) const { return {values.last(count_in(*this, time)), interval}; }

double Signal::mean() const { return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size()); }

double final_amplitude(Signal signal, double period) {
  double sum = 0;
  int cycles = 0;
  for (; cycles < last_cycles && signal.duration() >= period; ++cycles) {
    const auto [least, most] = std::ranges::minmax(signal.last(period).values);
    sum += 0.5 * (most - least);
    signal = signal.first(signal.duration() - period);
  }
  return cycles > 0 ? sum / cycles : NAN;
}

std::complex<double> complex_amplitude(const Signal& signal, double frequency) {
  std::vector<double> swing(signal.values.begin(), signal.values.end());
  const double mean = signal.mean();
  for (double& value : swing) value -= mean;
  return fourier_sum(tapered({swing, signal.interval}, Taper::both_ends), frequency * signal.interval);
}

double spectral_amplitude(const Signal& signal, double frequency, Taper taper) {
  return std::abs(fourier_sum(tapered(signal, taper), frequency * signal.interval));
}

double dominant_frequency(const Signal& signal, double lowest, double highest, Taper taper) {
  const std::vector<double> values = tapered(signal, taper);
  const auto depth = [&](double frequency) { return -std::abs(fourier_sum(values, frequency * signal.interval)); };
  const double spacing = 0.5 / signal.duration();
  std::pair best{lowest, depth(lowest)};
  for (int line = 1; lowest + line * spacing <= highest; ++line) {
    const double frequency = lowest + line * spacing;
    if (const double value = depth(frequency); value < best.second) best = {frequency, value};
  }
  constexpr int bits = 22;
  return boost::math::tools::brent_find_minima(depth, std::max(lowest, best.first - spacing),
                                               std::min(highest, best.first + spacing), bits)
      .first;
}

std::vector<double> envelope(const Signal& signal, double frequency) {
  const double period = 1 / frequency;
  const std::size_t length = count_in(signal, period);
  std::vector<double> amplitudes;
  for (int half = 0; (0.5 * half + 1) * period <= signal.duration(); ++half) {
    const std::size_t start = std::min(count_in(signal, 0.5 * half * period), signal.values.size() - length);
    amplitudes.push_back(fitted_amplitude(signal.values.subspan(start, length), frequency * signal.interval));
  }
  return amplitudes;
}

Trend fit_trend(const Signal& amplitudes) {
  std::vector<double> times;
  std::vector<double> logarithms;
  for (const double amplitude : amplitudes.values) {
    times.push_back(amplitudes.interval * static_cast<double>(times.size()));
    logarithms.push_back(std::log(std::max(amplitude, std::numeric_limits<double>::min())));
  }
  const auto [start, rate] = boost::math::statistics::simple_ordinary_least_squares(times, logarithms);
  double scatter = 0;
  double spread = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    scatter += std::pow(logarithms[i] - start - rate * times[i], 2);
    spread += std::pow(times[i] - 0.5 * times.back(), 2);
  }
  // An envelope's periods overlap, so only half of its amplitudes are independent.
  const double freedom = 0.5 * static_cast<double>(times.size() - 2);
  return {rate, std::sqrt(scatter / (freedom * spread)), rate * times.back()};
}

}  // namespace swarf
