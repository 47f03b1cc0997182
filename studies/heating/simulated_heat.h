#pragma once

#include <vector>

#include "studies/analysis.h"
#include "studies/heating/heating_settings.h"

namespace swarf {

/// What one pass does. The forces are per width, and not numbers if the heat is given.
struct PassLoad {
  std::vector<HeatedLayer> layers;
  double cutting_force = 0;
  double thrust_force = 0;
};

struct SimulatedCut {
  double speed = 0;
  double incoming_temperature = 0;
  PassLoad load;
};

/// Of cuts.csv, which has a row for each layer of each cut.
Columns simulated_cut_columns();

/// Those of Heating/Earlier cuts that have this case's feed and rake.
std::vector<SimulatedCut> matching_earlier_cuts(const HeatingSettings& settings);

/// Interpolates between cuts at every Temperature step and every halving of the speed, and simulates those that
/// `known` lacks. Collective.
PassLoad simulated_load(const HeatingSettings& settings, double speed, double incoming_temperature,
                        std::vector<SimulatedCut>& known, RunContext& context);

/// Collective.
void write_simulated_cuts(const HeatingSettings& settings, const std::vector<SimulatedCut>& cuts,
                          const RunContext& context);

}  // namespace swarf
