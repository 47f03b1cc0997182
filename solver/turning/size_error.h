#pragma once

#include <string>

#include "solver/turning/heating_model.h"

namespace swarf {

/// "diameter" for a bar or a bore, "length" for a tube or a face.
std::string finished_size_name(const TurnedPart& part);

/// The size that is being cut now, once the part is back at its initial temperature, minus the size that was set.
/// The part is elastic, free to swell, and held axially at the chuck.
double size_error(const HeatingModel& model, const HeatingState& state);

}  // namespace swarf
