#pragma once

#include <array>
#include <vector>

#include "mesh/communicator.h"
#include "mesh/mesh.h"

namespace swarf {

/// A mesh on one rank. The ids of its nodes and elements are their indices, and the nodes of its outline come first.
struct WholeMesh {
  std::vector<Node> nodes;
  std::vector<std::array<int, 4>> corners;
  std::vector<ElementState> elements;

  int element_count() const { return static_cast<int>(corners.size()); }

  std::array<Vec2, 4> corner_positions(int element) const {
    const auto& [a, b, c, d] = corners[element];
    return {nodes[a].position, nodes[b].position, nodes[c].position, nodes[d].position};
  }

  double unstrained_volume() const;

  /// Gives it elements without any other state. False if one is inverted or a sliver.
  bool take_shape_as_unstrained();
};

/// Collective. Every rank gets all of it.
WholeMesh gather_whole(const LocalMesh& mesh, const Communicator& ranks);

/// This rank's contribution to `distribute`.
MeshPart share_of(const WholeMesh& mesh, const Communicator& ranks);

}  // namespace swarf
