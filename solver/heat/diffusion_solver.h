#pragma once

#include <memory>
#include <span>

#include "mesh/communicator.h"
#include "mesh/node_numbering.h"
#include "solver/heat/node_matrix.h"

namespace swarf {

/// Conjugate gradients for a series of symmetric positive definite matrices of one pattern. Collective.
class DiffusionSolver {
 public:
  DiffusionSolver(const NodeMatrix& pattern, const NodeNumbering& numbering, const Communicator& ranks);
  DiffusionSolver(const DiffusionSolver&) = delete;
  DiffusionSolver& operator=(const DiffusionSolver&) = delete;
  ~DiffusionSolver();

  /// Replaces `right_side`, by row, with the solution, or with the best that was found, and returns the iterations.
  /// `tolerance` bounds the residual's norm. `conduction_share` is the mean part of the diagonal that is not capacity
  /// or cooling, and chooses between Jacobi and multigrid.
  int solve(std::span<const double> entries, std::span<double> right_side, double tolerance, double conduction_share);

 private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace swarf
