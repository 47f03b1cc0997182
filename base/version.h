#pragma once

#include <string>

namespace swarf {

std::string version();

}  // namespace swarf
