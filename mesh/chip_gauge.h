#pragma once

#include <optional>
#include <vector>

#include "mesh/chip_shape.h"
#include "mesh/free_surface.h"
#include "mesh/work_grid.h"

namespace swarf {

/// Measures the newly formed chip as a micrometer would: from points on its back to its underside.
/// Takes the whole free surface. Empty until there is such a chip.
std::optional<ChipShape> measure_chip(std::vector<Face> faces, const WorkGrid& grid, double tip_x);

}  // namespace swarf
