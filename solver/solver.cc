#include "solver/solver.h"

#include <utility>

#include "solver/explicit/explicit_solver.h"
#include "solver/implicit/implicit_solver.h"

namespace swarf {

std::unique_ptr<Solver> make_solver(SolverSettings settings, std::vector<Tool> tools, LocalMesh mesh,
                                    const Communicator& ranks) {
  if (settings.integration == TimeIntegration::implicit_steps) {
    return std::make_unique<ImplicitSolver>(std::move(settings), std::move(tools), std::move(mesh), ranks);
  }
  return std::make_unique<ExplicitSolver>(std::move(settings), std::move(tools), std::move(mesh), ranks);
}

}  // namespace swarf
