#pragma once

#include <functional>
#include <vector>

#include "solver/turning/heat_scale.h"
#include "solver/turning/section_grid.h"

namespace swarf {

/// Heat that a pass leaves, spread evenly between two distances beneath the new face.
struct HeatedLayer {
  double from = 0;
  double to = 0;
  double heat_per_area = 0;
};

double total_heat_per_area(const std::vector<HeatedLayer>& layers);

/// All that the model remembers. The grid follows from the number of revolutions.
struct HeatingState {
  long revolutions = 0;
  double time = 0;
  std::vector<double> heat;  ///< per volume, at the grid's nodes

  double heat_supplied = 0;
  double heat_carried_off = 0;
  double heat_to_air = 0;
  double heat_to_coolant = 0;

  /// Whether the base rise changed by under 1 % while the revolutions grew by a quarter, as last checked.
  bool has_levelled_off = false;
  long checked_revolutions = 0;
  double checked_rise = 0;
};

/// Follows one section of a turning part. The tool outruns conduction round the circumference, so each section meets
/// it once a revolution, loses a layer, takes its heat and is left to itself. It needs no files and no MPI:
///
///     const HeatingModel model(part);
///     HeatingState state = model.start();
///     while (state.time < duration && !state.has_levelled_off && model.can_turn(state)) {
///       model.turn(state, {{0, 0, heat_per_area}});
///     }
///     return model.base_rise(state);
class HeatingModel {
 public:
  /// Called after each time step.
  using Watcher = std::function<void(const SectionGrid&)>;

  /// `part` must outlive the model.
  explicit HeatingModel(const TurnedPart& part) : part_(part), scale_(part.material, part.initial_temperature) {}

  HeatingState start() const;
  SectionGrid grid(const HeatingState& state) const;
  bool can_turn(const HeatingState& state) const { return state.revolutions < most_revolutions(part_); }

  /// One pass of the tool and the revolution after it. Short steps resolve the peak close to the face.
  void turn(HeatingState& state, const std::vector<HeatedLayer>& layers, bool in_short_steps = false,
            const Watcher& watch = {}) const;
  void idle(HeatingState& state, double duration, const Watcher& watch = {}) const;

  double rise_of(double heat) const { return scale_.temperature(heat) - part_.initial_temperature; }

  /// The mean over the cut face; after a revolution, that is just ahead of the tool.
  double base_rise(const HeatingState& state) const;

  /// The mean over the metal that the next pass cuts.
  double incoming_temperature(const HeatingState& state) const;

  double heat_stored(const HeatingState& state) const;
  double heat_error(const HeatingState& state) const;

  /// These leave two feeds uncut.
  static long most_revolutions(const TurnedPart& part);

 private:
  void note_levelling(HeatingState& state) const;

  const TurnedPart& part_;
  HeatScale scale_;
};

}  // namespace swarf
