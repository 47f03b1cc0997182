#pragma once

#include <utility>
#include <vector>

#include "mesh/mesh.h"

namespace swarf {

/// An element's side, by local index, with the material on its left.
struct Side {
  int element = 0;
  int from = 0;
  int to = 0;
};

/// A free side of an element, with the node that it starts from.
struct Face {
  Id from = 0;
  Id to = 0;
  Id element = 0;
  Vec2 position;
  Vec2 velocity;
  double shear_strength = 0;  ///< the element's yield stress in shear
  int owner = 0;
  double temperature = 0;
};

/// Finds the sides that have no neighbour, as elements are deleted.
class FreeSurface {
 public:
  FreeSurface() = default;
  explicit FreeSurface(const Topology& topology);

  /// The free sides that start at a node of this rank: over all ranks, each side once.
  const std::vector<Side>& sides() const { return free_; }

  /// Each end of a free side at a node of this rank, as that node and the other one, in global order.
  const std::vector<std::pair<int, int>>& side_ends() const { return ends_; }

  void update(const std::vector<bool>& deleted);

 private:
  struct Joint {
    Side side;
    int neighbour = -1;
    bool owns_from = false;
    bool owns_to = false;
  };

  std::vector<Joint> joints_;
  std::vector<Side> free_;
  std::vector<std::pair<int, int>> ends_;
};

}  // namespace swarf
