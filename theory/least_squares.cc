#include "theory/least_squares.h"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <algorithm>

namespace swarf {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd eigen_vector(const std::vector<double>& values) {
  return Eigen::Map<const VectorXd>(values.data(), std::ssize(values));
}

MatrixXd eigen_matrix(const DesignMatrix& columns) {
  MatrixXd matrix(std::ssize(columns.front()), std::ssize(columns));
  for (Eigen::Index j = 0; j < matrix.cols(); ++j) matrix.col(j) = eigen_vector(columns[j]);
  return matrix;
}

std::vector<double> plain_vector(const VectorXd& values) { return {values.data(), values.data() + values.size()}; }

/// The products here are tiny, and Eigen's blocked ones are slow to compile.
MatrixXd transpose_times(const MatrixXd& left, const MatrixXd& right) { return left.transpose().lazyProduct(right); }

/// Scales each column to length 1, so that no result depends on the units. Returns the lengths.
VectorXd normalise_columns(MatrixXd& matrix) {
  VectorXd lengths = matrix.colwise().norm();
  for (Eigen::Index j = 0; j < matrix.cols(); ++j) matrix.col(j) /= lengths[j];
  return lengths;
}

}  // namespace

std::optional<LinearSolution> solve_least_squares(const DesignMatrix& a, const std::vector<double>& b) {
  constexpr double smallest_pivot = 1e-6;
  MatrixXd scaled = eigen_matrix(a);
  const VectorXd lengths = normalise_columns(scaled);
  if (!scaled.allFinite()) return std::nullopt;
  Eigen::ColPivHouseholderQR<MatrixXd> factors(scaled);
  if (!factors.setThreshold(smallest_pivot).isInjective()) return std::nullopt;

  // (AᵀA)⁻¹ = P R⁻¹ R⁻ᵀ Pᵀ, without squaring the condition of A.
  const Eigen::Index count = scaled.cols();
  MatrixXd root = MatrixXd::Identity(count, count);
  factors.matrixR().topRows(count).triangularView<Eigen::Upper>().solveInPlace(root);
  root = (factors.colsPermutation() * root).transpose().eval();
  const MatrixXd inverse = transpose_times(root, root);
  const VectorXd x = factors.solve(eigen_vector(b));
  LinearSolution solution{
      plain_vector(x.cwiseQuotient(lengths)), {}, (scaled.lazyProduct(x) - eigen_vector(b)).squaredNorm()};
  for (Eigen::Index j = 0; j < inverse.cols(); ++j) {
    solution.unit_covariance.push_back(plain_vector(inverse.col(j).cwiseQuotient(lengths) / lengths[j]));
  }
  return solution;
}

// Projected Gauss-Seidel, which converges since the damping makes the problem strictly convex.
std::vector<double> solve_least_squares_in_box(const DesignMatrix& a, const std::vector<double>& b, double damping,
                                               const std::vector<double>& low, const std::vector<double>& high) {
  constexpr int most_sweeps = 100000;
  const MatrixXd matrix = eigen_matrix(a);
  MatrixXd normal = transpose_times(matrix, matrix);
  normal.diagonal().array() += damping * damping;
  const VectorXd load = transpose_times(matrix, eigen_vector(b));
  VectorXd x = VectorXd::Zero(normal.cols());
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    const VectorXd before = x;
    for (Eigen::Index j = 0; j < x.size(); ++j) {
      x[j] = std::clamp(x[j] + (load[j] - normal.col(j).dot(x)) / normal(j, j), low[j], high[j]);
    }
    if ((x - before).norm() <= 1e-10 * x.norm()) break;
  }
  return plain_vector(x);
}

std::vector<std::vector<std::size_t>> nearly_dependent_columns(const DesignMatrix& a, double tolerance) {
  constexpr double least_share_in_a_set = 0.25;
  if (a.empty()) return {};
  MatrixXd scaled = eigen_matrix(a);
  normalise_columns(scaled);
  const Eigen::SelfAdjointEigenSolver<MatrixXd> modes(transpose_times(scaled, scaled));
  std::vector<std::vector<std::size_t>> sets;
  for (Eigen::Index k = 0; k < scaled.cols() && modes.eigenvalues()[k] < tolerance * tolerance; ++k) {
    const VectorXd shares = modes.eigenvectors().col(k).cwiseAbs();
    std::vector<std::size_t> set;
    for (Eigen::Index j = 0; j < shares.size(); ++j) {
      if (shares[j] > least_share_in_a_set * shares.maxCoeff()) set.push_back(j);
    }
    if (std::ranges::count(sets, set) == 0) sets.push_back(set);
  }
  return sets;
}

}  // namespace swarf
