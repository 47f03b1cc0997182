#pragma once

#include "mesh/named_mesh.h"

namespace swarf {

/// How one direction of a shape is divided. Sizes grow geometrically with the distance from the finest place.
struct Division {
  int elements = 1;
  double grading = 1;    ///< about the largest size over the smallest
  double finest_at = 0;  ///< as a share of the length; a line of the mesh passes there
};

/// The lines of the mesh, from 0 to 1.
std::vector<double> grid_lines(const Division& division);

/// A structured mesh, with the sets bottom, right, top and left. The corners are convex, and run counterclockwise from
/// the bottom left.
NamedMesh quadrilateral_mesh(const std::array<Vec2, 4>& corners, const Division& along_bottom, const Division& upwards);

}  // namespace swarf
