#pragma once

#include "mesh/named_mesh.h"
#include "studies/general/prescriptions.h"

namespace swarf {

/// A subsection "Boundary NAME", before it meets the mesh.
struct BoundaryChoice {
  Section section;
  Boundary values{};  ///< without nodes
  std::string set_name{};
  Box limits{};
  Prescriptions prescriptions{};
};

/// `mechanics` is a view of `root` that is active if the body deforms.
std::vector<BoundaryChoice> declare_boundaries(const Section& root, const Section& mechanics);

/// Finds its nodes and sides, and records what is wrong with it.
Boundary place_boundary(const BoundaryChoice& choice, const NamedMesh& mesh, double duration);

}  // namespace swarf
