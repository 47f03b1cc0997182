#include "mesh/node_numbering.h"

#include <numeric>

#include "mesh/ghost_exchange.h"

namespace swarf {

NodeNumbering::NodeNumbering(const Topology& topology, const Communicator& ranks)
    : owned_count_(static_cast<int>(std::ranges::count(topology.node_owners, topology.rank))) {
  const std::vector<long> counts = ranks.gather_all(std::vector<long>{owned_count_});
  first_owned_ = std::accumulate(counts.begin(), counts.begin() + ranks.rank(), 0L);
  total_ = std::accumulate(counts.begin(), counts.end(), 0L);

  // Ghosts are exchanged as doubles, which hold whole numbers exactly.
  std::vector<double> numbers(topology.node_count());
  long next = first_owned_;
  for (int node = 0; node < topology.node_count(); ++node) {
    if (topology.owns_node(node)) numbers[node] = static_cast<double>(next++);
  }
  GhostExchange ghosts(topology, ranks);
  ghosts.start({numbers.data()});
  ghosts.finish();
  numbers_.assign(numbers.begin(), numbers.end());
}

}  // namespace swarf
