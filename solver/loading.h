#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "mesh/mesh.h"

namespace swarf {

/// A value at a point of the unstrained body and a time. An empty one is not prescribed.
using Prescribed = std::function<double(Vec2 first_position, double time)>;

/// A named part of the surface, or a set of nodes, and what is prescribed on it. Every rank has the whole of it.
struct Boundary {
  std::string name;
  std::vector<Id> nodes;
  std::vector<Vec2> first_positions;
  std::vector<std::array<int, 2>> sides;  ///< indices into `nodes`, with the material on the left

  Prescribed displacement_x;
  Prescribed displacement_y;
  Prescribed traction_x;  ///< per unstrained area
  Prescribed traction_y;
  Prescribed pressure;  ///< on the strained surface

  Prescribed temperature;
  Prescribed heat_flux;  ///< into the body
  Prescribed heat_transfer_coefficient;
  Prescribed ambient_temperature;
  double emissivity = 0;
};

/// What acts on a body besides its tools. A node that a boundary prescribes has the matching `Holds` set in the mesh;
/// one that is held by no boundary keeps its velocity or temperature.
struct Loading {
  std::vector<Boundary> boundaries;
  Prescribed body_force_x;  ///< per unstrained volume
  Prescribed body_force_y;
  Prescribed heat_source;
  std::vector<Vec2> first_centres;  ///< by element id: where those act
};

}  // namespace swarf
