#include "solver/turning/heating_model.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "solver/turning/section_conduction.h"

namespace swarf {
namespace {

/// Equal steps, which share one factorisation.
struct StepRun {
  double duration = 0;
  int steps = 0;
};

/// The time since a pass is the only time scale, so steps grow with it: each run ends `ratio` times as late as the
/// one before, and the first by `opening`.
std::vector<StepRun> growing_steps(double duration, double opening, int ratio, int steps) {
  std::vector<StepRun> runs;
  for (; duration > 1.001 * opening && runs.size() < 24; duration /= ratio) {
    runs.push_back({duration - duration / ratio, steps});
  }
  runs.push_back({duration, steps * ratio / (ratio - 1)});
  std::ranges::reverse(runs);
  return runs;
}

std::vector<StepRun> steps_over(const TurnedPart& part, double duration, bool are_short) {
  if (!are_short) return growing_steps(duration, duration / 16, 4, 3 * part.refinement);
  // Half a feed beneath the face, the peak comes after twice this time.
  double opening = part.feed * part.feed / (16 * part.conductor().diffusivity());
  if (part.band_length > 0) opening = std::min(opening, part.band_length / (16 * part.cutting_speed));
  return growing_steps(duration, std::min(opening, duration / 16), 2, 4 * part.refinement);
}

/// The heat of each node.
std::vector<double> deposit_on(const SectionGrid& grid, const std::vector<HeatedLayer>& layers) {
  const std::vector<double>& along = grid.along();
  std::vector<double> per_area(grid.columns());
  for (const HeatedLayer& layer : layers) {
    const double from = std::clamp(grid.face() + layer.from, grid.face(), along[along.size() - 2]);
    const double to = std::clamp(grid.face() + layer.to, from + 1e-6 * grid.part().feed, along.back());
    for (int column = grid.face_column(); along[column] < to; ++column) {
      const double start = std::max(from, along[column]);
      const double end = std::min(to, along[column + 1]);
      if (end <= start) continue;
      const double heat = layer.heat_per_area * (end - start) / (to - from);
      const double share = ((start + end) / 2 - along[column]) / (along[column + 1] - along[column]);
      per_area[column] += (1 - share) * heat;
      per_area[column + 1] += share * heat;
    }
  }
  const std::vector<double> areas = grid.face_areas();
  std::vector<double> deposit(grid.nodes());
  for (int column = 0; column < grid.columns(); ++column) {
    for (int row = 0; row < std::ssize(areas); ++row) deposit[grid.node(column, row)] = per_area[column] * areas[row];
  }
  return deposit;
}

/// The time mean of the field over a run, from a trial with the properties at its start.
std::vector<double> mean_over(const StepRun& run, const SectionConduction& conduction, std::vector<double> heat,
                              const std::vector<double>& power) {
  std::vector<double> mean(heat.size());
  for (int step = 0; step < run.steps; ++step) {
    for (std::size_t i = 0; i < heat.size(); ++i) mean[i] += heat[i] / (2 * run.steps);
    conduction.step(heat, power);
    for (std::size_t i = 0; i < heat.size(); ++i) mean[i] += heat[i] / (2 * run.steps);
  }
  return mean;
}

void conduct_over(const std::vector<StepRun>& runs, const SectionGrid& grid, SectionConduction& conduction,
                  const std::vector<double>& power, HeatingState& state, const HeatingModel::Watcher& watch) {
  for (const StepRun& run : runs) {
    const double time_step = run.duration / run.steps;
    conduction.prepare(time_step, state.heat);
    // A boiling curve changes too fast to be taken from the start of the run.
    if (!grid.part().coolant.coefficient.is_constant()) {
      conduction.prepare(time_step, mean_over(run, conduction, state.heat, power));
    }
    for (int step = 0; step < run.steps; ++step) {
      const SurfaceLosses losses = conduction.step(state.heat, power);
      state.heat_to_air += losses.to_air;
      state.heat_to_coolant += losses.to_coolant;
      state.time += time_step;
      if (watch) watch(grid);
    }
  }
}

}  // namespace

double total_heat_per_area(const std::vector<HeatedLayer>& layers) {
  double total = 0;
  for (const HeatedLayer& layer : layers) total += layer.heat_per_area;
  return total;
}

HeatingState HeatingModel::start() const {
  HeatingState state;
  state.heat.resize(grid(state).nodes());
  return state;
}

SectionGrid HeatingModel::grid(const HeatingState& state) const {
  return {part_, part_.removes_material ? state.revolutions : 0};
}

long HeatingModel::most_revolutions(const TurnedPart& part) {
  const long feeds = std::lround(std::floor(std::min(part.along_extent() / part.feed, 1e15) + 1e-9));
  return part.removes_material || feeds < 2 ? feeds - 2 : std::numeric_limits<long>::max();
}

void HeatingModel::turn(HeatingState& state, const std::vector<HeatedLayer>& layers, bool in_short_steps,
                        const Watcher& watch) const {
  const SectionGrid before = grid(state);
  ++state.revolutions;
  const SectionGrid after = grid(state);
  if (part_.removes_material) {
    state.heat_carried_off += before.next_cut_integral(state.heat);
    state.heat = after.carried_from(before, state.heat);
  }

  SectionConduction conduction(after, scale_);
  std::vector<double> deposit = deposit_on(after, layers);
  const std::vector<double> areas = after.face_areas();
  state.heat_supplied += total_heat_per_area(layers) * std::reduce(areas.begin(), areas.end());
  // Near the centre of a face, a band may be longer than the circumference.
  const double contact_time = std::min(part_.band_length / part_.speed_at(after.face()), part_.period() / 2);
  if (contact_time > 0) {
    for (double& heat : deposit) heat /= contact_time;
    conduct_over(steps_over(part_, contact_time, in_short_steps), after, conduction, deposit, state, watch);
  } else {
    for (int i = 0; i < after.nodes(); ++i) {
      if (deposit[i] != 0) state.heat[i] += deposit[i] / conduction.volumes()[i];
    }
  }
  conduct_over(steps_over(part_, part_.period() - contact_time, in_short_steps), after, conduction, {}, state, watch);
  note_levelling(state);
}

void HeatingModel::idle(HeatingState& state, double duration, const Watcher& watch) const {
  const SectionGrid section = grid(state);
  SectionConduction conduction(section, scale_);
  const double opening = std::min(part_.period(), duration / 16);
  conduct_over(growing_steps(duration, opening, 2, 4 * part_.refinement), section, conduction, {}, state, watch);
}

void HeatingModel::note_levelling(HeatingState& state) const {
  if (4 * state.revolutions < 5 * state.checked_revolutions) return;
  const double rise = base_rise(state);
  state.has_levelled_off = std::abs(rise - state.checked_rise) <= 0.01 * std::abs(rise);
  state.checked_revolutions = state.revolutions;
  state.checked_rise = rise;
}

double HeatingModel::base_rise(const HeatingState& state) const {
  const SectionGrid section = grid(state);
  return rise_of(section.layer_mean(state.heat, section.face_column()));
}

double HeatingModel::incoming_temperature(const HeatingState& state) const {
  const SectionGrid section = grid(state);
  const double volume = section.next_cut_integral(std::vector(state.heat.size(), 1.0));
  return scale_.temperature(section.next_cut_integral(state.heat) / volume);
}

double HeatingModel::heat_stored(const HeatingState& state) const {
  const std::vector<double> volumes = grid(state).volumes();
  return std::inner_product(volumes.begin(), volumes.end(), state.heat.begin(), 0.0);
}

double HeatingModel::heat_error(const HeatingState& state) const {
  const double lost = state.heat_carried_off + state.heat_to_air + state.heat_to_coolant;
  const double turnover = std::max({std::abs(state.heat_supplied), std::abs(lost), 1e-6});
  return std::abs(state.heat_supplied - lost - heat_stored(state)) / turnover;
}

}  // namespace swarf
