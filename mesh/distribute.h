#pragma once

#include "mesh/communicator.h"
#include "mesh/mesh.h"

namespace swarf {

/// The one way in which a distributed mesh is made: partitions the nodes, and sends each rank its nodes, their
/// elements and the ghost nodes of those. Nodes that no element uses are dropped. It works in place, so move
/// a large part in.
LocalMesh distribute(MeshPart given, const Communicator& ranks);

/// The inverse: what this rank owns, without the deleted elements.
MeshPart owned_part(const LocalMesh& mesh);

}  // namespace swarf
