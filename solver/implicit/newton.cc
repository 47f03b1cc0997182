#include "solver/implicit/newton.h"

#include <petscsnes.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <stdexcept>
#include <string>

namespace swarf {
namespace {

void checked(PetscErrorCode code) {
  if (code != 0) throw std::runtime_error("PETSc failed with error " + std::to_string(code));
}

void start_petsc() {
  if (PetscInitializeCalled) return;
  // In a sweep the ranks are at different cases, so starting must not be collective.
  PETSC_COMM_WORLD = MPI_COMM_SELF;
  checked(PetscOptionsSetValue(nullptr, "-no_signal_handler", nullptr));
  checked(PetscInitializeNoArguments());
}

template <class Object, PetscErrorCode (*destroy)(Object*)>
struct Owned {
  Owned() = default;
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  // Destroying is collective, and an exception may have struck this rank alone: it must get to the abort in main.
  ~Owned() {
    if (std::uncaught_exceptions() == 0) destroy(&object);
  }
  Object object = nullptr;
};

class MatrixSink : public TangentSink {
 public:
  explicit MatrixSink(Mat matrix) : matrix_(matrix) {}

  void add(std::span<const long> rows, std::span<const long> columns, const double* values) override {
    rows_.assign(rows.begin(), rows.end());
    columns_.assign(columns.begin(), columns.end());
    checked(MatSetValuesBlocked(matrix_, static_cast<PetscInt>(rows_.size()), rows_.data(),
                                static_cast<PetscInt>(columns_.size()), columns_.data(), values, ADD_VALUES));
  }

 private:
  Mat matrix_;
  std::vector<PetscInt> rows_;
  std::vector<PetscInt> columns_;
};

/// What the callbacks share.
struct Context {
  NonlinearProblem& problem;
  double tolerance;
  std::vector<Vec2> unknowns;
  std::vector<Vec2> residual = unknowns;
  double force_size = 0;
  NewtonOutcome outcome{};

  void read(Vec vector) {
    const PetscScalar* values = nullptr;
    checked(VecGetArrayRead(vector, &values));
    for (std::size_t i = 0; i < unknowns.size(); ++i) unknowns[i] = {values[2 * i], values[2 * i + 1]};
    checked(VecRestoreArrayRead(vector, &values));
  }
};

void write(const std::vector<Vec2>& pairs, Vec vector) {
  PetscScalar* values = nullptr;
  checked(VecGetArray(vector, &values));
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    values[2 * i] = pairs[i].x;
    values[2 * i + 1] = pairs[i].y;
  }
  checked(VecRestoreArray(vector, &values));
}

PetscErrorCode evaluate_residual(SNES snes, Vec unknowns, Vec residual, void* data) {
  Context& context = *static_cast<Context*>(data);
  context.read(unknowns);
  context.force_size = context.problem.residual(context.unknowns, context.residual);
  if (std::isnan(context.force_size)) {
    checked(VecSetInf(residual));
    return SNESSetFunctionDomainError(snes);
  }
  write(context.residual, residual);
  return 0;
}

PetscErrorCode evaluate_tangent(SNES /*snes*/, Vec unknowns, Mat matrix, Mat /*same*/, void* data) {
  Context& context = *static_cast<Context*>(data);
  context.read(unknowns);
  checked(MatZeroEntries(matrix));
  MatrixSink sink(matrix);
  context.problem.tangent(context.unknowns, sink);
  checked(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
}

PetscErrorCode test_convergence(SNES /*snes*/, PetscInt /*iteration*/, PetscReal /*size*/, PetscReal /*step*/,
                                PetscReal residual, SNESConvergedReason* reason, void* data) {
  Context& context = *static_cast<Context*>(data);
  const double relative = residual == 0 ? 0 : residual / context.force_size;
  context.outcome.residuals.push_back(relative);
  context.outcome.converged = relative <= context.tolerance;
  *reason = context.outcome.converged ? SNES_CONVERGED_FNORM_RELATIVE
            : std::isfinite(relative) ? SNES_CONVERGED_ITERATING
                                      : SNES_DIVERGED_FNORM_NAN;
  return 0;
}

/// Seeks the point where the residual is normal to the Newton step, which is the least energy along it. The residual's
/// norm is a poor guide: it rises wherever an element unloads or a contact closes, though the step is good.
PetscErrorCode search_line(SNESLineSearch search, void* /*data*/) {
  constexpr double flat_enough = 0.5;
  constexpr int most_trials = 8;
  SNES snes = nullptr;
  Vec start = nullptr;
  Vec residual = nullptr;
  Vec step = nullptr;
  Vec trial = nullptr;
  checked(SNESLineSearchGetSNES(search, &snes));
  checked(SNESLineSearchGetVecs(search, &start, &residual, &step, &trial, nullptr));
  auto* context = static_cast<Context*>(nullptr);
  checked(SNESGetApplicationContext(snes, &context));

  double first_slope = 0;
  checked(VecDot(residual, step, &first_slope));
  double low = 0;
  double low_slope = first_slope;
  double high = 1;
  double high_slope = NAN;
  double length = 1;
  for (int attempt = 1;; ++attempt) {
    checked(VecWAXPY(trial, -length, step, start));
    context->read(trial);
    context->force_size = context->problem.residual(context->unknowns, context->residual);
    write(context->residual, residual);
    double slope = NAN;
    if (!std::isnan(context->force_size)) checked(VecDot(residual, step, &slope));
    const bool is_flat = std::abs(slope) <= flat_enough * std::abs(first_slope);
    if (is_flat || (attempt == 1 && slope * first_slope > 0) || attempt == most_trials) break;
    (slope * first_slope > 0 ? low : high) = length;
    (slope * first_slope > 0 ? low_slope : high_slope) = slope;
    const double secant = std::isnan(high_slope) ? 0.3 : low_slope / (low_slope - high_slope);
    length = low + (high - low) * std::clamp(secant, 0.2, 0.8);
  }
  checked(VecCopy(trial, start));
  checked(SNESLineSearchComputeNorms(search));
  const bool is_valid = !std::isnan(context->force_size);
  return SNESLineSearchSetReason(search, is_valid ? SNES_LINESEARCH_SUCCEEDED : SNES_LINESEARCH_FAILED_DOMAIN);
}

void create_matrix(const NonlinearProblem& problem, const Communicator& ranks, Mat& matrix) {
  const std::vector<int> couplings = problem.couplings();
  const auto nodes = static_cast<PetscInt>(couplings.size());
  double all_nodes = nodes;
  ranks.take_sum({&all_nodes, 1});
  // The counts are upper bounds, and PETSc refuses room for more columns than there are.
  std::vector<PetscInt> here;
  std::vector<PetscInt> elsewhere;
  for (const int count : couplings) {
    here.push_back(std::min<PetscInt>(count, nodes));
    elsewhere.push_back(std::min<PetscInt>(count, static_cast<PetscInt>(all_nodes) - nodes));
  }
  checked(MatCreateBAIJ(ranks.handle(), 2, 2 * nodes, 2 * nodes, PETSC_DETERMINE, PETSC_DETERMINE, 0, here.data(), 0,
                        elsewhere.data(), &matrix));
  checked(MatSetOption(matrix, MAT_NO_OFF_PROC_ENTRIES, PETSC_TRUE));
}

void choose_methods(SNES snes, const Communicator& ranks) {
  KSP linear = nullptr;
  PC factors = nullptr;
  SNESLineSearch search = nullptr;
  checked(SNESGetKSP(snes, &linear));
  checked(KSPSetType(linear, KSPPREONLY));
  checked(KSPGetPC(linear, &factors));
  checked(PCSetType(factors, PCLU));
  if (ranks.size() > 1) checked(PCFactorSetMatSolverType(factors, MATSOLVERMUMPS));
  checked(SNESGetLineSearch(snes, &search));
  checked(SNESLineSearchSetType(search, SNESLINESEARCHSHELL));
  checked(SNESLineSearchShellSetUserFunc(search, search_line, nullptr));
  checked(SNESSetFromOptions(snes));
}

}  // namespace

NewtonOutcome solve_by_newton(NonlinearProblem& problem, std::vector<Vec2>& unknowns, double tolerance,
                              int most_iterations, const Communicator& ranks) {
  start_petsc();
  Context context{problem, tolerance, unknowns};
  Owned<Mat, MatDestroy> matrix;
  Owned<Vec, VecDestroy> solution;
  Owned<Vec, VecDestroy> residual;
  Owned<SNES, SNESDestroy> snes;
  create_matrix(problem, ranks, matrix.object);
  checked(MatCreateVecs(matrix.object, &solution.object, &residual.object));
  write(unknowns, solution.object);

  checked(SNESCreate(ranks.handle(), &snes.object));
  checked(SNESSetApplicationContext(snes.object, &context));
  checked(SNESSetFunction(snes.object, residual.object, evaluate_residual, &context));
  checked(SNESSetJacobian(snes.object, matrix.object, matrix.object, evaluate_tangent, &context));
  checked(SNESSetConvergenceTest(snes.object, test_convergence, &context, nullptr));
  checked(SNESSetTolerances(snes.object, 0, 0, 0, most_iterations, -1));
  choose_methods(snes.object, ranks);
  checked(SNESSolve(snes.object, nullptr, solution.object));

  context.read(solution.object);
  unknowns = context.unknowns;
  return context.outcome;
}

}  // namespace swarf
