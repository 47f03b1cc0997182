#pragma once

#include <vector>

#include "mesh/communicator.h"
#include "mesh/mesh.h"

namespace swarf {

/// Numbers the nodes as the rows of a distributed matrix: rank by rank, and owned nodes in ascending local order.
class NodeNumbering {
 public:
  /// Collective.
  NodeNumbering(const Topology& topology, const Communicator& ranks);

  /// For ghosts too.
  long global(int local_node) const { return numbers_[local_node]; }

  long first_owned() const { return first_owned_; }
  int owned_count() const { return owned_count_; }
  long total() const { return total_; }

 private:
  std::vector<long> numbers_;
  long first_owned_ = 0;
  int owned_count_ = 0;
  long total_ = 0;
};

}  // namespace swarf
