#pragma once

#include <functional>
#include <vector>

#include "mesh/remesh/whole_mesh.h"

namespace swarf {

/// What is left of a body once its failed elements are gone.
struct CrackedBody {
  std::vector<int> outline;  ///< nodes, counterclockwise from node 0; empty if nothing failed
  std::vector<int> failed;
  std::vector<int> loose;  ///< the elements that no side joins to the body any more
};

/// A crack starts at the outline and runs through failed elements; others are shut in, and stay. The elements at held
/// nodes never fail, and node 0 must be one of those.
CrackedBody open_cracks(const WholeMesh& mesh, const std::function<bool(const ElementState&)>& has_failed);

}  // namespace swarf
