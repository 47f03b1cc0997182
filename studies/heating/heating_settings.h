#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cutting/cut_settings.h"
#include "solver/turning/heating_model.h"

namespace swarf {

struct Thermocouple {
  std::string name;
  double along = 0;
  double depth = 0;
};

/// A multi-pass heating case as its user gave it, in SI.
struct HeatingSettings {
  TurnedPart part;
  int revolutions = 0;
  double idle_time = 0;
  int revolutions_between_idles = 0;  ///< 0 for one idle time, at the end

  HeatedLayer given_heat;
  std::optional<CutSettings> cut;  ///< if the heat comes from the chip simulation
  double heat_factor = 1;
  double temperature_step = 0;
  DataTable earlier_cuts;

  std::vector<Thermocouple> thermocouples;
  bool write_fields = true;
  std::optional<double> field_interval;

  bool idles_after(long revolution) const;
  double duration() const;
};

/// Its shape and size, and the depth of cut.
void declare_turned_part(const Section& root, TurnedPart& part);
void check_turned_part(const TurnedPart& part, const Section& root);

/// The part's air temperature must be known.
void declare_coolant(const Section& section, TurnedPart& part);

HeatingSettings declare_heating_settings(Parameters& parameters, const Section& root);

/// Records what does not go together.
void check_heating_settings(const HeatingSettings& settings, const Section& root);

}  // namespace swarf
