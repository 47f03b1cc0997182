#pragma once

#include <vector>

namespace swarf {

/// This rank's rows of a sparse matrix with one unknown for each node.
struct NodeMatrix {
  std::vector<int> nodes;      ///< by row: the owned nodes, ascending
  std::vector<int> starts{0};  ///< by row, and one more; a row's first entry is its diagonal
  std::vector<int> columns;    ///< by entry: a local node
  std::vector<double> values;  ///< by entry

  int row_count() const { return static_cast<int>(nodes.size()); }
  double diagonal(int row) const { return values[starts[row]]; }
};

}  // namespace swarf
