#pragma once

#include "cutting/cut_settings.h"

namespace swarf {

/// When things happen, in the solver's cycles.
struct Schedule {
  long cycles_per_row = 0;
  long cycles_per_frame = 0;
  long cycles_per_period = 0;  ///< of a tool on a spring; 0 without one
  long expected_cycles = 0;
  long most_cycles = 0;
  int steps_per_cycle = 1;
  double cycle_time = 0;

  double expected_steps() const { return static_cast<double>(expected_cycles) * steps_per_cycle; }
};

/// The numerical choices that follow from a case.
struct CutPlan {
  std::shared_ptr<const SeparationPlan> separation;
  SeparationNeeds needs;
  Tool tool;  ///< at the start
  SolverSettings solver;
  Schedule schedule;
  double rake_angle = 0;
  double mass_scaling = 1;
  std::optional<ToolBody> tool_body;  ///< of a conducting tool
};

CutPlan plan_cut(const CutSettings& cut);

}  // namespace swarf
