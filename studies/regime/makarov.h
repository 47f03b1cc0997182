#pragma once

#include "studies/regime/map_cuts.h"

namespace swarf {

/// Finds the speeds at which the cut has Makarov's optimal temperature, fits power laws to them, and writes
/// optimal_speeds.csv. The points are by diameter, feed and speed. Collective.
void report_makarov_line(const MapSettings& settings, const LeastWear& least, std::span<const MapPoint> points,
                         RunContext& context);

}  // namespace swarf
