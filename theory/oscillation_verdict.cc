#include "theory/oscillation_verdict.h"

#include <algorithm>
#include <vector>

#include "theory/harmonics.h"

namespace swarf {
namespace {

// Speeds, as shares of the cutting speed.
constexpr double negligible_speed = 0.01;
constexpr double stopped_speed = 0.05;
constexpr double harmless_speed = 0.1;
constexpr double linear_speed = 0.4;

// In natural frequencies. Long stops lower the frequency, and the cut's own stiffness raises it.
constexpr double lowest_frequency = 0.3;
constexpr double highest_frequency = 2;

// In cycles.
constexpr double settled_cycles = 6;
constexpr double quiet_cycles = 20;
constexpr double longest_spectrum = 64;

/// A sum of squares needs three points to leave an error.
constexpr std::size_t fewest_points = 3;

double stop_share(const Signal& velocity, const OscillationScales& scales) {
  const auto stops = std::ranges::count_if(velocity.values, [&](double value) {
    return scales.share_along_cut * value > (1 - stopped_speed) * scales.cutting_speed;
  });
  return static_cast<double>(stops) / static_cast<double>(velocity.values.size());
}

/// How the velocity's amplitude went, in cutting speeds.
struct Course {
  double cycles = 0;
  double start = 0;
  double end = 0;
  Trend early;   ///< over the first half
  Trend late;    ///< over the second
  Trend recent;  ///< over the last few cycles
  double growth_rate = 0;
};

/// Fitted between the noise below and the nonlinear range above.
double small_motion_rate(const Signal& amplitudes, double start, double end) {
  std::span<const double> part = amplitudes.values;
  const auto count_until = [&](auto is_reached) {
    return static_cast<std::size_t>(std::ranges::find_if(part, is_reached) - part.begin());
  };
  if (end > 1.2 * start) {
    // A small kick that starts near the linear range's end is followed further, for the sake of enough cycles.
    const double ceiling = std::min(std::max(linear_speed, 2 * start), 0.85 * end);
    part = part.first(std::max(fewest_points, count_until([&](double value) { return value > ceiling; })));
    // Without a kick the motion rises out of noise.
    const std::size_t noise = count_until([&](double value) { return value > 0.02 * ceiling; });
    if (part.size() >= noise + 2 * fewest_points) part = part.subspan(noise);
  } else if (end < 0.25 * start) {
    const double floor = std::max(2 * end, 1e-4 * start);
    part = part.first(std::max(fewest_points, count_until([&](double value) { return value < floor; })));
    const std::size_t large = count_until([](double value) { return value < linear_speed; });
    if (part.size() >= large + 2 * fewest_points) part = part.subspan(large);
  }
  return fit_trend({part, amplitudes.interval}).rate;
}

Course course_of(const Signal& amplitudes) {
  const double period = 2 * amplitudes.interval;
  const double half = 0.5 * amplitudes.duration();
  const double start = amplitudes.values.front();
  const double end = amplitudes.last(std::min(half, last_cycles * period)).mean();
  return {amplitudes.duration() / period,
          start,
          end,
          fit_trend(amplitudes.first(half)),
          fit_trend(amplitudes.last(half)),
          fit_trend(amplitudes.last(settled_cycles * period)),
          small_motion_rate(amplitudes, start, end)};
}

bool rises(const Trend& trend, double errors = 3) { return trend.rate > errors * trend.rate_error; }
bool falls(const Trend& trend) { return trend.rate < -3 * trend.rate_error; }
bool is_trendless(const Trend& trend) { return std::abs(trend.change) < 0.1 && !rises(trend) && !falls(trend); }

Stability judge_small_motion(const Course& course) {
  if (course.end < course.start || !rises(course.late)) return Stability::stable;
  // Noise that builds up in a lightly damped tool rises too, but neither cleanly nor at one rate.
  const bool is_exponential = rises(course.early, 8) && rises(course.late, 8) &&
                              std::abs(std::log(course.late.rate / course.early.rate)) < std::log(1.5);
  if (is_exponential) return Stability::self_oscillating;
  return course.late.change > 0.2 && course.end > negligible_speed ? Stability::undecided : Stability::stable;
}

Stability judge_large_motion(const Course& course, bool has_stops) {
  if (course.end < course.start && falls(course.late)) {
    const bool levels_off = course.late.rate > 0.3 * course.early.rate;
    if (!levels_off && !has_stops) return Stability::stable;
    if (course.late.change < -0.05) return Stability::undecided;
  }
  // A motion that has only kept the size of its kick may be going either way, too slowly to tell.
  const bool has_changed = std::abs(std::log(course.end / course.start)) > 0.2 || rises(course.late);
  return has_stops || has_changed ? Stability::self_oscillating : Stability::undecided;
}

bool has_settled(const Course& course, const OscillationVerdict& verdict) {
  const bool is_level = std::abs(course.recent.change) < 0.03;
  if (verdict.stability == Stability::self_oscillating) {
    const bool has_stopped_growing = std::abs(course.recent.rate) < 0.1 * std::abs(course.growth_rate);
    // Each stop meets the mesh at another place, which scatters the amplitude by some per cent for ever.
    // A few cycles may then slope by chance, where the whole later half does not.
    const bool only_scatters =
        is_trendless(course.recent) || (course.cycles >= 2 * settled_cycles && is_trendless(course.late));
    return course.end >= harmless_speed &&
           (verdict.stop_share > 0 ? is_level || only_scatters : is_level && has_stopped_growing);
  }
  if (verdict.stability == Stability::undecided) return verdict.is_forced && is_level;
  const bool has_died = course.end < 0.25 * course.start;
  return course.end < harmless_speed && (has_died || (course.cycles >= quiet_cycles && !rises(course.late)));
}

}  // namespace

OscillationVerdict judge_oscillation(const Motion& motion, const OscillationScales& scales) {
  OscillationVerdict verdict;
  if (motion.time.size() < 2) return verdict;
  const double interval = (motion.time.back() - motion.time.front()) / static_cast<double>(motion.time.size() - 1);
  const double natural = scales.natural_frequency;
  const Signal velocity{motion.velocity, interval};
  if (interval * natural * fewest_samples_per_cycle > 1 || velocity.duration() * natural < 1) return verdict;

  const auto peak_of = [&](const Signal& part, Taper taper) {
    return dominant_frequency(part, lowest_frequency * natural, highest_frequency * natural, taper);
  };
  const Signal head = velocity.first(longest_spectrum / natural);
  const Signal tail = velocity.last(std::min(0.5 * velocity.duration(), longest_spectrum / natural));
  const double early_frequency = peak_of(head, Taper::end_only);
  const double late_frequency = peak_of(tail, Taper::both_ends);
  const double late_amplitude = spectral_amplitude(tail, late_frequency, Taper::both_ends);
  const bool has_faded = late_amplitude < 0.5 * spectral_amplitude(head, early_frequency, Taper::end_only);
  const double frequency = has_faded ? early_frequency : late_frequency;

  verdict.displacement_amplitude = final_amplitude({motion.displacement, interval}, 1 / frequency);
  verdict.velocity_amplitude = final_amplitude(velocity, 1 / frequency);
  verdict.stop_share = stop_share(velocity.last(last_cycles / frequency), scales);
  if (velocity.duration() * frequency < fewest_cycles_to_judge) return verdict;

  std::vector<double> amplitudes = envelope(velocity, frequency);
  // Below this there is only rounding, which has no trend worth fitting.
  constexpr double rounding = 1e-12;
  for (double& amplitude : amplitudes) amplitude = std::max(amplitude / scales.cutting_speed, rounding);
  const Course course = course_of({amplitudes, 0.5 / frequency});
  if (std::ranges::max(amplitudes) > rounding) {
    verdict.frequency = frequency;
    verdict.growth_rate = course.growth_rate;
  }
  const bool is_small = course.end < harmless_speed;
  verdict.stability = is_small ? judge_small_motion(course) : judge_large_motion(course, verdict.stop_share > 0);

  if (scales.forcing_frequency && *scales.forcing_frequency * interval < 0.5) {
    const double forced = spectral_amplitude(tail, *scales.forcing_frequency, Taper::both_ends);
    verdict.is_forced = forced > 0.97 * late_amplitude && forced > negligible_speed * scales.cutting_speed;
  }
  if (verdict.is_forced && verdict.stability != Stability::stable) {
    // A large resonance could hide a self-oscillation.
    verdict.stability = is_small ? Stability::stable : Stability::undecided;
  }
  verdict.has_settled = has_settled(course, verdict);
  return verdict;
}

}  // namespace swarf
