#pragma once

#include <memory>

#include "materials/material.h"
#include "mesh/communicator.h"
#include "mesh/mesh.h"
#include "solver/heat_loads.h"

namespace swarf {

struct HeatSolution {
  double power_to_holds = 0;  ///< out of the body through this rank's owned nodes of held temperature
  int iterations = 0;         ///< for the nonlinear properties and radiation
  int most_linear_iterations = 0;
};

/// Implicit heat conduction on one distribution of a mesh, whose nodes may move and whose elements may be deleted.
/// A node has the heat capacity of a quarter of each of its elements, as in the explicit solver. Collective.
class HeatSolver {
 public:
  HeatSolver(const Topology& topology, Geometry geometry, const Material& material, const Communicator& ranks);
  HeatSolver(const HeatSolver&) = delete;
  HeatSolver& operator=(const HeatSolver&) = delete;
  ~HeatSolver();

  /// One backward Euler step in enthalpy, so that heat is conserved; an infinite `dt` gives the steady state. It sets
  /// the temperatures of nodes, ghosts included, and not those of elements. Held nodes keep the temperature that they
  /// have in `mesh`. Throws SolverFailure.
  HeatSolution advance(LocalMesh& mesh, const HeatLoads& loads, double dt);

 private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace swarf
