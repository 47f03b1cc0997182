#include "studies/heating/thermocouple.h"

#include <algorithm>

namespace swarf {

void ThermocoupleRecord::note(double rise, bool is_cutting) {
  latest = rise;
  highest = std::max(highest, rise);
  if (is_cutting) peaks[0] = std::max(peaks[0], rise);
}

bool is_cut_away(const Thermocouple& wire, const TurnedPart& part, double face) {
  const bool is_in_layer = part.shape == PartShape::tube || wire.depth < part.layer_depth() * (1 - 1e-9);
  return is_in_layer && wire.along < face - 1e-6 * part.feed;
}

bool needs_short_steps(const Thermocouple& wire, const TurnedPart& part, double face) {
  const double distance = std::hypot(wire.along - face, std::max(0.0, wire.depth - part.layer_depth()));
  return distance < std::sqrt(part.conductor().diffusivity() * part.period());
}

std::string thermocouple_key(const Thermocouple& wire, const std::string& quantity) {
  return "thermocouple_" + wire.name + "_" + quantity;
}

void summarise_thermocouple(const Thermocouple& wire, const ThermocoupleRecord& record, Summary& summary) {
  summary.set(thermocouple_key(wire, "is_cut"), record.is_cut);
  summary.set(thermocouple_key(wire, "last_rise_K"), record.latest);
  summary.set(thermocouple_key(wire, "highest_rise_K"), record.highest);
  summary.set(thermocouple_key(wire, "first_peak_K"), record.peaks[0]);
  summary.set(thermocouple_key(wire, "second_peak_K"), record.peaks[1]);
  summary.set(thermocouple_key(wire, "third_peak_K"), record.peaks[2]);
}

}  // namespace swarf
