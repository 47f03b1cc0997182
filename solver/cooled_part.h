#pragma once

#include <span>
#include <vector>

#include "mesh/depth_profile.h"
#include "solver/solver_settings.h"

namespace swarf {

/// Lays a machined layer on a long plate of this thickness, frees the plate, and cools it to `temperature` with the
/// implicit solver. Returns the rows at its middle, with depths from its surface. Not collective; throws SolverFailure.
std::vector<LayerRow> release_and_cool(std::span<const LayerRow> layer, const Material& material, double temperature,
                                       double part_thickness);

/// Lets a machined layer rest for a time on a deep body at `temperature`, which keeps it from stretching. Returns the
/// rows as deep as its heat has gone, with depths from its surface. Not collective; throws SolverFailure.
std::vector<LayerRow> rest(std::span<const LayerRow> layer, const Material& material, double temperature,
                           const Convection& convection, double time);

}  // namespace swarf
