#pragma once

#include "base/vec2.h"

namespace swarf {

class Archive;

struct OscillatorSettings {
  double mass = 0;
  double stiffness = 0;
  double damping = 0;
  double direction = 0;  ///< the angle of the motion from the cutting force towards the thrust force
  double release_time = 0;
  double initial_velocity = 0;

  double natural_frequency() const;  ///< in Hz
  double critical_damping() const;
};

/// The energies of an oscillator since the start, per unit width.
struct OscillatorEnergy {
  double work_received = 0;
  double stored = 0;  ///< without that of the kick
  double damped = 0;
};

/// A tool holder with one degree of freedom: m u'' + b u' + c u = F. It is critically damped until its release, so that
/// it settles, and is then given its initial velocity.
class Oscillator {
 public:
  /// The settings are for the whole tool; loads and energies are per unit of this width.
  Oscillator(const OscillatorSettings& settings, double width);

  Vec2 axis() const { return axis_; }
  double displacement() const { return displacement_; }
  double velocity() const { return velocity_; }
  OscillatorEnergy energy() const;

  /// The velocity in the next step if the load stays as it was. Contact that used the last velocity instead would lag,
  /// and a lag is negative damping.
  double expected_velocity(double dt) const { return velocity_under(last_force_, dt); }

  /// The load along the axis under which the next step would move it so far.
  double load_for(double move, double dt) const;

  void advance(Vec2 load, double dt);
  void keep(Archive& archive);

 private:
  double damping() const { return is_released_ ? settings_.damping : settings_.critical_damping(); }
  double velocity_under(double force, double dt) const;

  double stored_energy() const;

  OscillatorSettings settings_;
  double width_;
  Vec2 axis_;
  bool is_released_ = false;
  double time_ = 0;
  double displacement_ = 0;
  double velocity_ = 0;
  double last_step_ = 0;
  double last_force_ = 0;
  double work_received_ = 0;
  double kick_energy_ = 0;
  double damped_energy_ = 0;
};

}  // namespace swarf
