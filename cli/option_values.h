#pragma once

#include <optional>
#include <string>

#include "base/allowed_range.h"
#include "cli/command.h"
#include "studies/measured/choices.h"

namespace swarf {

// These throw InputError, and name the option.

Option rows_option();

double number_after(const std::string& option, double otherwise, const AllowedRange& range, const Invocation& call);

/// Empty if the option is not given.
std::optional<Bounds> bounds_after(const std::string& option, const Quantity& quantity, const std::string& unit,
                                   const Invocation& call);

}  // namespace swarf
