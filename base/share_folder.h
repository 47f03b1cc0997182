#pragma once

#include <filesystem>

namespace swarf {

/// Where the data files of the running program are, in a build tree or an installation. Throws RunError if missing.
std::filesystem::path share_folder();

/// For a program that is not Swarf's own, such as Python. Call it before anything is read.
void use_share_folder(std::filesystem::path folder);

}  // namespace swarf
