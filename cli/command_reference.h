#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"

namespace swarf {

std::vector<Command> all_commands();

/// The manual page for --manual-page, the script for --bash-completion, and otherwise nothing. Needs no MPI.
std::optional<std::string> command_reference(std::string_view option);

}  // namespace swarf
