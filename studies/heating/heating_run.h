#pragma once

#include "studies/analysis.h"
#include "studies/heating/heating_settings.h"

namespace swarf {

/// Turns the part through all its revolutions and idle times, and writes what it gives. Collective: every rank
/// follows the whole part, and they share only the simulated cuts.
void run_heating(const HeatingSettings& settings, RunContext& context);

/// The part, its Peclet numbers and other figures that need no simulation.
void summarise_turning(const TurnedPart& part, double uncut_chip_thickness, Summary& summary);

}  // namespace swarf
