#pragma once

#include <array>
#include <cmath>

#include "io/summary.h"
#include "studies/heating/heating_settings.h"

namespace swarf {

/// What a thermocouple has read, as rises.
struct ThermocoupleRecord {
  bool is_cut = false;
  double latest = 0;
  double highest = 0;
  std::array<double, 3> peaks{NAN, NAN, NAN};  ///< of its last revolutions, the latest first

  double reading() const { return is_cut ? NAN : latest; }
  void begin_revolution() { peaks = {latest, peaks[0], peaks[1]}; }
  void note(double rise, bool is_cutting);
};

bool is_cut_away(const Thermocouple& wire, const TurnedPart& part, double face);

/// Whether its peak comes too soon after a pass for the usual steps.
bool needs_short_steps(const Thermocouple& wire, const TurnedPart& part, double face);

std::string thermocouple_key(const Thermocouple& wire, const std::string& quantity);
void summarise_thermocouple(const Thermocouple& wire, const ThermocoupleRecord& record, Summary& summary);

}  // namespace swarf
