#pragma once

#include <functional>

#include "base/section.h"

namespace swarf {

/// What one place on the tool has to bear.
struct Rubbing {
  double pressure = 0;
  double sliding_speed = 0;
  double temperature = 0;
};

/// The speed at which the surface recedes.
using WearLaw = std::function<double(const Rubbing&)>;

/// Declares the choice of laws and the constants of each. Returns the sum of those chosen.
WearLaw declare_wear_laws(const Section& wear);

WearLaw declare_usui_wear(const Section& section);
WearLaw declare_archard_wear(const Section& section);

}  // namespace swarf
