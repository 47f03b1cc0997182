#include "theory/lumped_motion.h"

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_dense_output_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_dopri5.hpp>
#include <cmath>

namespace swarf {
namespace {

namespace odeint = boost::numeric::odeint;

/// The state's entries. The running integrals give exact means and energies, whatever the sampling.
namespace at {
constexpr std::size_t displacement = 0;
constexpr std::size_t velocity = 1;
constexpr std::size_t rise = 2;  ///< θ − θ0
constexpr std::size_t gap = 3;   ///< between the tool and the cut face
constexpr std::size_t displacement_integral = 4;
constexpr std::size_t rise_integral = 5;
constexpr std::size_t impulse = 6;
constexpr std::size_t heat_generated = 7;
constexpr std::size_t damped_energy = 8;
constexpr std::size_t end = 9;
}  // namespace at

using State = std::array<double, at::end>;
using Stepper = odeint::result_of::make_dense_output<odeint::runge_kutta_dopri5<State>>::type;

constexpr double relative_tolerance = 1e-10;
constexpr double absolute_tolerance = 1e-15;

/// In radians of the natural motion. A phase that is shorter than a step could be missed.
constexpr double longest_step = 0.1;

enum class Phase { cutting, stuck, clear };

/// The equations of one phase, which are smooth, and where it ends.
struct Dynamics {
  const LumpedModel* model;
  double damping;
  Phase phase = Phase::cutting;

  double cutting_force(const State& y) const { return model->force(model->ambient_temperature + y[at::rise]); }
  double holding_force(const State& y) const {
    return damping * y[at::velocity] + model->stiffness * y[at::displacement];
  }

  void operator()(const State& y, State& rate, double /*time*/) const {
    const double force = phase == Phase::cutting ? cutting_force(y) : phase == Phase::stuck ? holding_force(y) : 0;
    const double relative_speed = model->cutting_speed - y[at::velocity];
    rate[at::displacement] = y[at::velocity];
    rate[at::velocity] = (force - holding_force(y)) / model->mass;
    rate[at::rise] = (force * relative_speed - model->heat_transfer * y[at::rise]) / model->heat_capacity;
    rate[at::gap] = phase == Phase::clear ? -relative_speed : 0;
    rate[at::displacement_integral] = y[at::displacement];
    rate[at::rise_integral] = y[at::rise];
    rate[at::impulse] = force;
    rate[at::heat_generated] = force * relative_speed;
    rate[at::damped_energy] = damping * y[at::velocity] * y[at::velocity];
  }

  bool has_ended(const State& y) const {
    if (phase == Phase::cutting) return y[at::velocity] > model->cutting_speed;
    if (phase == Phase::stuck) return holding_force(y) > cutting_force(y);
    return y[at::gap] < 0;
  }

  /// Puts a state that is just past the phase's end on that end.
  void end_phase(State& y) const {
    if (phase == Phase::clear) y[at::gap] = 0;
    y[at::velocity] = std::min(y[at::velocity], model->cutting_speed);
  }

  Phase phase_of(const State& y) const {
    if (y[at::gap] > 0 || y[at::velocity] > model->cutting_speed) return Phase::clear;
    if (y[at::velocity] < model->cutting_speed || holding_force(y) > cutting_force(y)) return Phase::cutting;
    return holding_force(y) < 0 ? Phase::clear : Phase::stuck;
  }
};

class Simulation {
 public:
  Simulation(const LumpedModel& model, const LumpedRun& run)
      : model_(model),
        run_(run),
        step_(longest_step / model.angular_frequency()),
        stepper_(odeint::make_dense_output(absolute_tolerance, relative_tolerance, step_,
                                           odeint::runge_kutta_dopri5<State>())) {
    if (!run.starts_cold) {
      const Equilibrium rest = find_equilibrium(model);
      state_[at::displacement] = rest.displacement;
      state_[at::rise] = rest.temperature - model.ambient_temperature;
    }
    sampled_ = state_;
    first_rise_ = state_[at::rise];
    energy_given_ = oscillator_energy(state_);
  }

  std::vector<LumpedSample> samples() && {
    const double end = run_.interval * static_cast<double>(run_.samples);
    advance_to(std::min(run_.release_time, end), 2 * model_.mass * model_.angular_frequency());
    energy_given_ -= oscillator_energy(state_);
    if (run_.kick != 0) state_[at::velocity] = run_.kick;
    energy_given_ += oscillator_energy(state_);
    advance_to(end, model_.damping);
    return std::move(samples_);
  }

 private:
  void advance_to(double end, double damping) {
    Dynamics dynamics{&model_, damping};
    while (time_ < end) {
      dynamics.phase = dynamics.phase_of(state_);
      stepper_.initialize(state_, time_, 0.01 * step_);
      for (bool has_ended = false; !has_ended && time_ < end;) {
        const double step_end = std::min(stepper_.do_step(dynamics).second, end);
        has_ended = dynamics.has_ended(state_at(step_end));
        time_ = has_ended ? end_of_phase(dynamics, step_end) : step_end;
        state_ = state_at(time_);
        if (has_ended) dynamics.end_phase(state_);
        take_samples();
      }
    }
  }

  State state_at(double time) const {
    State state{};
    stepper_.calc_state(time, state);
    return state;
  }

  /// The first time in the last step that is past the end. A phase starts on a boundary, where a residual would be
  /// zero, so this bisects on the sign alone.
  double end_of_phase(const Dynamics& dynamics, double step_end) const {
    const auto side = [&](double time) { return time > time_ && dynamics.has_ended(state_at(time)) ? 1.0 : -1.0; };
    const auto is_close = [&](double left, double right) { return right - left < 1e-10 * step_; };
    return boost::math::tools::bisect(side, time_, step_end, is_close).second;
  }

  double oscillator_energy(const State& y) const {
    return 0.5 * (model_.mass * std::pow(y[at::velocity], 2) + model_.stiffness * std::pow(y[at::displacement], 2));
  }

  void take_samples() {
    while (true) {
      const double time = run_.interval * static_cast<double>(samples_.size() + 1);
      if (time > time_) return;
      const State y = state_at(time);
      const auto mean_rate = [&](std::size_t entry) { return (y[entry] - sampled_[entry]) / run_.interval; };
      samples_.push_back({time, mean_rate(at::displacement_integral), mean_rate(at::displacement),
                          model_.ambient_temperature + mean_rate(at::rise_integral), mean_rate(at::impulse),
                          model_.cutting_speed * y[at::impulse], oscillator_energy(y) - energy_given_,
                          y[at::damped_energy], y[at::heat_generated],
                          model_.heat_capacity * (y[at::rise] - first_rise_),
                          model_.heat_transfer * y[at::rise_integral]});
      sampled_ = y;
    }
  }

  const LumpedModel& model_;
  const LumpedRun& run_;
  double step_;
  Stepper stepper_;
  double time_ = 0;
  State state_{};
  State sampled_{};
  double first_rise_ = 0;
  double energy_given_ = 0;
  std::vector<LumpedSample> samples_;
};

}  // namespace

std::vector<LumpedSample> simulate(const LumpedModel& model, const LumpedRun& run) {
  return Simulation(model, run).samples();
}

}  // namespace swarf
