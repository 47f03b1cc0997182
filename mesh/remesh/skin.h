#pragma once

#include <span>

#include "mesh/outline.h"
#include "mesh/remesh/whole_mesh.h"

namespace swarf {

/// Thin rows of elements along a whole outline.
struct Skin {
  int rows = 0;
  double share = 0;            ///< of an element's length, which the outermost row is thick
  double least_thickness = 0;  ///< unless that would make an element thicker than long
};

/// As `mesh_with_quads`, within such rows. Each is twice as thick as the one outside it.
WholeMesh mesh_with_skin(std::span<const Vec2> outline, const SizeField& size, double unit, const Skin& skin);

}  // namespace swarf
