#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numbers>
#include <vector>

#include "base/vec2.h"

namespace swarf {

/// A global number, the same on every rank and for the life of its node or element.
using Id = std::int64_t;

/// In plane strain, volumes, masses, forces and energies are per unit width. In axisymmetry x is the radius, zz is the
/// hoop direction, and they are for the whole ring.
enum class Geometry { plane_strain, axisymmetric };

/// The extent of the body normal to the mesh's plane.
inline double depth_at(Vec2 position, Geometry geometry) {
  return geometry == Geometry::axisymmetric ? 2 * std::numbers::pi * position.x : 1;
}

/// The area that one end of a side stands for.
inline double half_area(Vec2 end, Vec2 other_end, Geometry geometry) {
  return 0.5 * norm(other_end - end) * depth_at((1.0 / 3) * (2 * end + other_end), geometry);
}

/// What the boundary prescribes at a node: a held component keeps its value.
struct Holds {
  bool velocity_x = false;
  bool velocity_y = false;
  bool temperature = false;
};

struct Node {
  Id id = 0;
  Vec2 position;
  Vec2 velocity;
  double temperature = 0;
  Holds holds;
};

/// All that a quadrilateral remembers.
struct ElementState {
  double volume = 0;       ///< unstrained
  double first_shape = 0;  ///< `shape_of` the unstrained element
  double crack_band = 0;   ///< the width over which its fracture energy is spread; 0 if it may not fail
  double mass = 0;         ///< with mass scaling

  // The elastic strain: its volume change, and its deviator as (xx - yy) / 2, xy and zz.
  double strain_volume = 0;
  double strain_stretch = 0;
  double strain_shear = 0;
  double strain_zz = 0;

  double hourglass_x = 0;
  double hourglass_y = 0;
  double temperature = 0;
  double plastic_strain = 0;
  double strain_rate = 0;
  double damage_onset = 0;  ///< softening starts at 1
  double damage = 0;        ///< the element is deleted at 1
};

struct Element {
  Id id = 0;
  std::array<Id, 4> nodes{};  ///< counterclockwise
  ElementState state;
};

/// A rank's contribution to a mesh. Each node and element is in one rank's part, whichever that is.
struct MeshPart {
  std::vector<Node> nodes;
  std::vector<Element> elements;
};

/// Who is joined to whom and who owns what, by local index. A rank has every element that touches a node it owns.
struct Topology {
  std::vector<Id> node_ids;  ///< ascending
  std::vector<int> node_owners;
  std::vector<Id> element_ids;  ///< ascending
  std::vector<std::array<int, 4>> corners;
  int rank = 0;

  int node_count() const { return static_cast<int>(node_ids.size()); }
  int element_count() const { return static_cast<int>(element_ids.size()); }
  bool owns_node(int node) const { return node_owners[node] == rank; }
  bool owns_element(int element) const { return owns_node(corners[element][0]); }

  /// The local index, or -1 if the node is not on this rank.
  int find_node(Id id) const {
    const auto found = std::lower_bound(node_ids.begin(), node_ids.end(), id);
    return found != node_ids.end() && *found == id ? static_cast<int>(found - node_ids.begin()) : -1;
  }
};

/// A rank's share of a mesh, with one layer of ghosts.
struct LocalMesh {
  Topology topology;
  std::vector<Node> nodes;
  std::vector<ElementState> elements;
  std::vector<bool> deleted;

  std::array<Vec2, 4> corner_positions(int element) const {
    const auto& [a, b, c, d] = topology.corners[element];
    return {nodes[a].position, nodes[b].position, nodes[c].position, nodes[d].position};
  }
};

inline double area_of(const std::array<Vec2, 4>& corners) {
  return 0.5 * cross(corners[2] - corners[0], corners[3] - corners[1]);
}

inline Vec2 centre_of(const std::array<Vec2, 4>& corners) {
  return 0.25 * (corners[0] + corners[1] + corners[2] + corners[3]);
}

/// Area times the sum of the squared shape-function gradients: 2 for a square, more for a long or skewed element.
inline double shape_of(const std::array<Vec2, 4>& corners) {
  const Vec2 first = corners[2] - corners[0];
  const Vec2 second = corners[3] - corners[1];
  return (dot(first, first) + dot(second, second)) / cross(first, second);
}

}  // namespace swarf
