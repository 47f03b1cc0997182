#pragma once

#include <initializer_list>
#include <vector>

#include "mesh/communicator.h"
#include "mesh/mesh.h"

namespace swarf {

/// Copies nodal values from their owners to the ranks that hold ghosts of them.
class GhostExchange {
 public:
  GhostExchange() = default;
  GhostExchange(const Topology& topology, const Communicator& ranks);

  /// Other communication may go on between the two halves.
  void start(std::initializer_list<double*> fields);
  void finish();

 private:
  struct Neighbour {
    int rank = 0;
    std::vector<int> sent_nodes;
    std::vector<int> ghost_nodes;
    std::vector<double> sent;
    std::vector<double> received;
  };

  MPI_Comm handle_ = MPI_COMM_NULL;
  std::vector<Neighbour> neighbours_;
  std::vector<double*> fields_;
  std::vector<MPI_Request> requests_;
};

}  // namespace swarf
