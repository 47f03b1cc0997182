#pragma once

#include "cli/command.h"
#include "cli/fit/fit_result.h"

// Each reads the tables that follow the model's name, and throws InputError.
namespace swarf {

FitResult fit_power_model(const Invocation& call);
FitResult fit_linear_model(const Invocation& call);
FitResult fit_two_lines_model(const Invocation& call);
FitResult fit_fluid_model(const Invocation& call);
FitResult fit_taylor_model(const Invocation& call);
FitResult fit_extended_taylor_model(const Invocation& call);
FitResult fit_facing_model(const Invocation& call);
FitResult fit_makarov_model(const Invocation& call);
FitResult fit_sine_model(const Invocation& call);

}  // namespace swarf
