#pragma once

#include <optional>

#include "base/section.h"
#include "contact/oscillator.h"

namespace swarf {

/// Declares the parameters of Tool/Oscillator in `section`. Empty if none is set, or if they are at fault.
std::optional<OscillatorSettings> declare_oscillator(const Section& section);

}  // namespace swarf
