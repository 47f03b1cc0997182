#pragma once

#include <array>
#include <optional>
#include <vector>

#include "mesh/mesh.h"
#include "solver/heat/node_matrix.h"

namespace swarf {

/// The conductances between nodes at unit conductivity, which depend on the mesh alone.
class ConductionMatrix {
 public:
  ConductionMatrix(const Topology& topology, Geometry geometry);

  /// Assembles anew if nodes have moved or elements have gone. Returns the place of an inverted element, if any.
  std::optional<Vec2> follow(const LocalMesh& mesh);

  const NodeMatrix& matrix() const { return matrix_; }

 private:
  bool is_current(const LocalMesh& mesh) const;

  Geometry geometry_;
  NodeMatrix matrix_;
  std::vector<std::array<int, 16>> entries_;  ///< by element and pair of corners; -1 in a ghost's row
  std::vector<Vec2> positions_;
  std::vector<bool> deleted_;
};

}  // namespace swarf
