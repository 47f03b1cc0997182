#pragma once

#include <algorithm>
#include <functional>

#include "mesh/distribute.h"

namespace swarf {

inline Communicator world() { return Communicator(MPI_COMM_WORLD); }
inline Communicator alone() { return Communicator(MPI_COMM_SELF); }

/// A rectangle of square elements. Ids run along rows, from the lower left.
struct BlockMesh {
  int columns = 1;
  int rows = 1;
  double size = 1;
  double temperature = 293.15;
  Vec2 origin{};
  Id first_id = 0;

  Id node_id(int column, int row) const { return first_id + Id{row} * (columns + 1) + column; }

  /// The whole block, on every rank.
  MeshPart make(const std::function<void(Node&)>& adjust = [](Node&) {}) const {
    MeshPart part;
    ElementState state;
    state.volume = size * size;
    state.first_shape = 2;
    state.temperature = temperature;
    for (int row = 0; row <= rows; ++row) {
      for (int column = 0; column <= columns; ++column) {
        const Id id = node_id(column, row);
        adjust(part.nodes.emplace_back(Node{id, origin + Vec2{size * column, size * row}, {}, temperature, {}}));
        if (row == rows || column == columns) continue;
        part.elements.push_back({id, {id, id + 1, node_id(column + 1, row + 1), node_id(column, row + 1)}, state});
      }
    }
    return part;
  }
};

inline LocalMesh spread(const MeshPart& whole, const Communicator& ranks = world()) {
  return distribute(ranks.is_root() ? whole : MeshPart{}, ranks);
}

/// The whole mesh without its deleted elements, on every rank, by ascending id.
inline MeshPart gathered(const LocalMesh& mesh, const Communicator& ranks = world()) {
  const MeshPart mine = owned_part(mesh);
  MeshPart whole{ranks.gather_all(mine.nodes), ranks.gather_all(mine.elements)};
  std::ranges::sort(whole.nodes, {}, &Node::id);
  std::ranges::sort(whole.elements, {}, &Element::id);
  return whole;
}

}  // namespace swarf
