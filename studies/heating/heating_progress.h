#pragma once

#include <cmath>
#include <vector>

#include "solver/turning/heating_model.h"
#include "studies/heating/simulated_heat.h"
#include "studies/heating/thermocouple.h"

namespace swarf {

struct PassFigures {
  double speed = NAN;
  double heat_per_area = NAN;
  double cutting_force = NAN;
  double thrust_force = NAN;
};

/// All that a run remembers from one revolution to the next.
struct HeatingProgress {
  HeatingState part;
  std::vector<ThermocoupleRecord> thermocouples;
  std::vector<SimulatedCut> cuts;
  PassFigures first_pass;
  PassFigures latest_pass;
  double base_rise = 0;
  double highest_base_rise = 0;
  double series_3_rise = 0;
  double series_4_rise = 0;
  double largest_size_error = 0;
  double next_frame_time = 0;
};

void keep_fields(Archive& archive, HeatingProgress& progress);

}  // namespace swarf
