#include "base/version.h"

namespace swarf {

std::string version() { return SWARF_VERSION; }

}  // namespace swarf
