#pragma once

#include "mesh/outline.h"
#include "mesh/remesh/whole_mesh.h"

namespace swarf {

/// Fills an outline of an even number of points with quadrilaterals, without any state. Corners must be at even places.
///
/// A mesh twice as coarse is triangulated, with one layer of points along the outline and a lattice inside. Its
/// triangles are paired where they can be, and each cell is then split at its centre. Squares have sides of `unit`
/// times a power of two. The mesh is empty if the outline crosses itself, or is too narrow for sound elements.
WholeMesh mesh_with_quads(std::span<const Vec2> outline, const SizeField& size, double unit);

}  // namespace swarf
