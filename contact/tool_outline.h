#pragma once

#include <vector>

#include "mesh/outline.h"

namespace swarf {

struct ToolGeometry {
  double rake_angle = 0;
  double clearance_angle = 0;
  double edge_radius = 0;
  double flank_wear = 0;             ///< the length of the land, which is parallel to the machined surface
  bool wear_keeps_rounding = false;  ///< the land then starts behind a whole rounding, and does not grind it away
};

/// The closed outline of a wedge whose faces are `face_length` long. The tool cuts towards -x.
std::vector<Vec2> wedge_outline(const ToolGeometry& geometry, double face_length);

/// True if two sides of a closed outline cross or touch.
bool crosses_itself(const std::vector<Vec2>& outline);

/// A counterclockwise outline with its sharp outer corners rounded, as far as their sides leave room.
std::vector<Vec2> with_round_corners(const std::vector<Vec2>& outline, double radius);

}  // namespace swarf
