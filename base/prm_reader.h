#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "base/assignments.h"

namespace swarf {

/// The "set" statements of normalized .prm text and of the files it includes, in order. Throws InputError.
std::vector<Assignment> read_prm(std::string_view text, const std::filesystem::path& file);

/// Reads "Name = value" or "Subsection/Name = value". Throws InputError.
Assignment parse_assignment(std::string_view text, const SourceLine& origin);

}  // namespace swarf
