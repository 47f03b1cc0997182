#pragma once

#include <vector>

#include "mesh/communicator.h"
#include "mesh/mesh.h"

namespace swarf {

/// The rank that should own each of this rank's nodes, by Zoltan's recursive coordinate bisection.
std::vector<int> partition(const std::vector<Node>& nodes, const Communicator& ranks);

/// Collective: by what share the busiest rank has more elements than the mean. Ghosts and deleted ones count, since
/// the kernels compute them too.
double load_imbalance(const Topology& topology, const Communicator& ranks);

}  // namespace swarf
