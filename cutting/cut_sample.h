#pragma once

#include <cmath>

namespace swarf {

/// Means over one interval, for the full width of cut. What cannot be measured yet is not a number.
struct CutSample {
  double time = 0;  ///< at the end of the interval
  double cut_length = 0;
  double uncut_thickness = 0;
  double cutting_force = 0;
  double thrust_force = 0;
  double inertia_force = 0;
  double contact_temperature = 0;
  double peak_temperature = 0;
  double contact_length = 0;
  double chip_thickness = 0;
  double chip_variation = 0;
  double chip_peak = NAN;
  double chip_valley = NAN;
  double segment_pitch = NAN;
  double tool_displacement = 0;
  double tool_velocity = 0;

  // Per second.
  double heat_generated = 0;
  double heat_to_tool = 0;
  double deleted_heat = 0;
  double deleted_mass = 0;
};

}  // namespace swarf
