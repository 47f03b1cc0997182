#pragma once

#include <vector>

#include "theory/lumped_model.h"

namespace swarf {

struct LumpedRun {
  bool starts_cold = true;  ///< unloaded and at the ambient temperature; otherwise in equilibrium
  double release_time = 0;  ///< until then the tool is critically damped
  double kick = 0;          ///< its velocity at the release, unless 0
  double interval = 0;      ///< between samples
  long samples = 0;
};

/// Means over the interval that ends at `time`, and energies from the start to that time.
struct LumpedSample {
  double time = 0;
  double displacement = 0;
  double velocity = 0;
  double temperature = 0;
  double force = 0;

  double drive_work = 0;
  double oscillator_energy = 0;  ///< gained, without that of the kick
  double damped_energy = 0;
  double heat_generated = 0;
  double heat_stored = 0;
  double heat_lost = 0;
};

/// The nonlinear motion. The tool cannot cut backwards: when it reaches the speed of the work it sticks, under whatever
/// force from 0 to F(θ) holds it there, or it draws clear of the cut face. It makes heat only while it cuts.
std::vector<LumpedSample> simulate(const LumpedModel& model, const LumpedRun& run);

}  // namespace swarf
