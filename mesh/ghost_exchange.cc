#include "mesh/ghost_exchange.h"

namespace swarf {

GhostExchange::GhostExchange(const Topology& topology, const Communicator& ranks) : handle_(ranks.handle()) {
  std::vector<std::vector<int>> ghosts(ranks.size());
  std::vector<std::vector<Id>> wanted(ranks.size());
  for (int node = 0; node < topology.node_count(); ++node) {
    if (topology.owns_node(node)) continue;
    ghosts[topology.node_owners[node]].push_back(node);
    wanted[topology.node_owners[node]].push_back(topology.node_ids[node]);
  }
  const std::vector<std::vector<Id>> asked = ranks.exchange(std::move(wanted));
  for (int rank = 0; rank < ranks.size(); ++rank) {
    if (ghosts[rank].empty() && asked[rank].empty()) continue;
    Neighbour& neighbour = neighbours_.emplace_back();
    neighbour.rank = rank;
    neighbour.ghost_nodes = std::move(ghosts[rank]);
    for (const Id id : asked[rank]) neighbour.sent_nodes.push_back(topology.find_node(id));
  }
  requests_.resize(2 * neighbours_.size());
}

void GhostExchange::start(std::initializer_list<double*> fields) {
  constexpr int tag = 1;
  fields_.assign(fields);
  MPI_Request* request = requests_.data();
  for (Neighbour& neighbour : neighbours_) {
    neighbour.received.resize(fields.size() * neighbour.ghost_nodes.size());
    MPI_Irecv(neighbour.received.data(), static_cast<int>(neighbour.received.size()), MPI_DOUBLE, neighbour.rank, tag,
              handle_, request++);
    neighbour.sent.clear();
    for (const double* field : fields) {
      for (const int node : neighbour.sent_nodes) neighbour.sent.push_back(field[node]);
    }
    MPI_Isend(neighbour.sent.data(), static_cast<int>(neighbour.sent.size()), MPI_DOUBLE, neighbour.rank, tag, handle_,
              request++);
  }
}

void GhostExchange::finish() {
  if (neighbours_.empty()) return;
  MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
  for (const Neighbour& neighbour : neighbours_) {
    const double* value = neighbour.received.data();
    for (double* field : fields_) {
      for (const int node : neighbour.ghost_nodes) field[node] = *value++;
    }
  }
}

}  // namespace swarf
