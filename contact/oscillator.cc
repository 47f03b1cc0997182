#include "contact/oscillator.h"

#include <cmath>
#include <numbers>

namespace swarf {

double OscillatorSettings::natural_frequency() const { return std::sqrt(stiffness / mass) / (2 * std::numbers::pi); }
double OscillatorSettings::critical_damping() const { return 2 * std::sqrt(stiffness * mass); }

Oscillator::Oscillator(const OscillatorSettings& settings, double width)
    : settings_(settings), width_(width), axis_{std::cos(settings.direction), std::sin(settings.direction)} {}

// Central differences, with the damper at the mean of the old and new velocities.
double Oscillator::velocity_under(double force, double dt) const {
  const double drag = 0.5 * dt * damping();
  return ((settings_.mass - drag) * velocity_ + dt * (force - settings_.stiffness * displacement_)) /
         (settings_.mass + drag);
}

double Oscillator::load_for(double move, double dt) const {
  return (move / dt - velocity_under(0, dt)) * (settings_.mass + 0.5 * dt * damping()) / (dt * width_);
}

void Oscillator::advance(Vec2 load, double dt) {
  last_force_ = width_ * dot(load, axis_);
  const double next = velocity_under(last_force_, dt);
  const double mean = 0.5 * (velocity_ + next);
  work_received_ += last_force_ * mean * dt;
  damped_energy_ += damping() * mean * mean * dt;
  velocity_ = next;
  displacement_ += dt * velocity_;
  time_ += dt;
  last_step_ = dt;

  if (is_released_ || time_ < settings_.release_time) return;
  is_released_ = true;
  if (settings_.initial_velocity == 0) return;
  const double before = stored_energy();
  velocity_ = settings_.initial_velocity;
  kick_energy_ = stored_energy() - before;
}

// The form that central differences conserve. The plain one swings by ω dt of itself, which in a heavy tool is more
// than all the work of the cut.
double Oscillator::stored_energy() const {
  return 0.5 * (settings_.mass * velocity_ * velocity_ +
                settings_.stiffness * displacement_ * (displacement_ - last_step_ * velocity_));
}

OscillatorEnergy Oscillator::energy() const {
  return {work_received_ / width_, (stored_energy() - kick_energy_) / width_, damped_energy_ / width_};
}

}  // namespace swarf
