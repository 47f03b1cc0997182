#pragma once

#include <complex>
#include <span>
#include <vector>

namespace swarf {

/// Evenly spaced samples.
struct Signal {
  std::span<const double> values;
  double interval = 0;

  double duration() const { return interval * static_cast<double>(values.size()); }
  double mean() const;
  Signal first(double time) const;
  Signal last(double time) const;
};

/// The cycles at a signal's end that stand for its final state.
inline constexpr double last_cycles = 3;

/// Half of peak to peak, as the mean over the last cycles. Not a number if there is no whole one.
double final_amplitude(Signal signal, double period);

/// The A for which the signal's swing about its mean is the real part of A exp(i ω t), with t = 0 at its end.
std::complex<double> complex_amplitude(const Signal& signal, double frequency);

enum class Taper {
  both_ends,  ///< Hann's window, for a lasting motion
  end_only,   ///< its second half, for a motion that dies early
};

/// The amplitude of the signal's component at one frequency, in Hz.
double spectral_amplitude(const Signal& signal, double frequency, Taper taper);

/// Where in a band that amplitude is greatest.
double dominant_frequency(const Signal& signal, double lowest, double highest, Taper taper);

/// The amplitude of the sine that best fits one period of the signal, for periods that start half a period apart.
std::vector<double> envelope(const Signal& signal, double frequency);

/// An exponential through evenly spaced amplitudes.
struct Trend {
  double rate = 0;
  double rate_error = 0;  ///< one standard error
  double change = 0;      ///< of the logarithm, from the first amplitude to the last
};

/// Needs three amplitudes.
Trend fit_trend(const Signal& amplitudes);

}  // namespace swarf
