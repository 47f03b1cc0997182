#pragma once

#include <cmath>
#include <optional>
#include <span>

namespace swarf {

/// A tool's motion, evenly sampled from its release on.
struct Motion {
  std::span<const double> time;
  std::span<const double> displacement;
  std::span<const double> velocity;
};

struct OscillationScales {
  double cutting_speed = 0;
  double natural_frequency = 0;             ///< in Hz
  double share_along_cut = 1;               ///< the cosine of the direction of motion
  std::optional<double> forcing_frequency;  ///< of element deletion, in Hz
};

enum class Stability { stable, self_oscillating, undecided };

/// What could not be measured is not a number.
struct OscillationVerdict {
  Stability stability = Stability::undecided;
  bool has_settled = false;             ///< on a limit cycle or at rest, so that a longer run would show nothing new
  bool is_forced = false;               ///< what remains is locked to the forcing frequency, and is not negligible
  double growth_rate = NAN;             ///< in 1/s, of the amplitude while it is small; negative if it decays
  double frequency = NAN;               ///< in Hz
  double displacement_amplitude = NAN;  ///< half of peak to peak, over the last cycles
  double velocity_amplitude = NAN;
  double stop_share = NAN;  ///< of those cycles, with a relative speed under 5 % of the cutting speed
};

/// A verdict needs this many cycles, and this many samples in each.
inline constexpr int fewest_cycles_to_judge = 6;
inline constexpr int fewest_samples_per_cycle = 6;

OscillationVerdict judge_oscillation(const Motion& motion, const OscillationScales& scales);

}  // namespace swarf
