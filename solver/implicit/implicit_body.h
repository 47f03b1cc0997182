#pragma once

#include <span>
#include <vector>

#include "mesh/free_surface.h"
#include "mesh/ghost_exchange.h"
#include "mesh/node_numbering.h"
#include "solver/local_loading.h"
#include "solver/solver_settings.h"

namespace swarf {

/// What a node remembers of the last step, beyond its place and velocity.
struct NodeHistory {
  Vec2 mean_velocity;
  Vec2 mean_acceleration;
  Vec2 inertia_force;
  Vec2 reaction;
};

/// One distribution of the mesh, with all that the implicit solver derives from it.
struct ImplicitBody {
  ImplicitBody(LocalMesh local_mesh, const SolverSettings& settings, const Communicator& ranks);

  /// To be called after elements are deleted.
  void refresh(double density);

  std::vector<Vec2> positions() const;
  std::vector<Face> free_faces(const FlowLaw& law) const;

  /// Fills in the ghosts' values from their owners.
  void share(std::span<Vec2> values);

  /// These count each node and element once over all ranks, and skip what is deleted.
  bool counts_node(int node) const { return masses[node] > 0 && mesh.topology.owns_node(node); }
  bool counts_element(int element) const { return !mesh.deleted[element] && mesh.topology.owns_element(element); }

  LocalMesh mesh;
  NodeNumbering numbering;
  GhostExchange ghosts;
  FreeSurface surface;
  LocalLoading loading;
  std::vector<int> owned_nodes;
  std::vector<double> masses;
  std::vector<NodeHistory> history;
  double last_step = 0;  ///< 0 before the first
};

}  // namespace swarf
