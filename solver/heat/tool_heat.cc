#include "solver/heat/tool_heat.h"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <utility>

#include "base/errors.h"
#include "mesh/lattice.h"

namespace swarf {
namespace {

Triangulation mesh_of(const ToolFace& face) {
  // Inside, the field is smooth, and the mesh may coarsen from the tip on.
  const SizeField size = [&](Vec2 point) { return std::max(face.spacing_at(point), 0.15 * norm(point)); };
  Triangulation mesh = triangulate(face.points, lattice_points(face.points, size, face.least_spacing, 0.6));
  if (mesh.triangles.empty()) {
    throw RunError(
        "The tool's outline is too narrow somewhere to be meshed. Simplify it far from the edge, or set Tool/Thermal "
        "model = fixed temperature.");
  }
  return mesh;
}

std::vector<bool> sides_in_holder(const std::vector<Vec2>& outline) {
  Vec2 centre;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Vec2 next = outline[(i + 1) % outline.size()];
    centre += cross(outline[i], next) * (outline[i] + next);
  }
  centre = (1 / (6 * signed_area(outline))) * centre;
  std::vector<bool> in_holder;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Vec2 next = outline[(i + 1) % outline.size()];
    // The distance tells the back of the tool from the front wall of a chip groove.
    in_holder.push_back(dot(right_of(next - outline[i]), centre) > 0 && norm(0.5 * (outline[i] + next)) > norm(centre));
  }
  return in_holder;
}

}  // namespace

/// A network of conductances, whose pattern is the same in every solution.
class ToolHeat::Equations {
 public:
  explicit Equations(std::size_t size)
      : power_(static_cast<Eigen::Index>(size)), matrix_(power_.size(), power_.size()) {}

  void clear() {
    entries_.clear();
    power_.setZero();
  }

  void join(int a, int b, double conductance) {
    entries_.emplace_back(a, a, conductance);
    entries_.emplace_back(b, b, conductance);
    entries_.emplace_back(std::max(a, b), std::min(a, b), -conductance);
  }

  /// A flow of `power` less `conductance` times the node's temperature.
  void feed(int node, double power, double conductance) {
    entries_.emplace_back(node, node, conductance);
    power_[node] += power;
  }

  std::vector<double> solve() {
    const bool is_first = matrix_.nonZeros() == 0;
    matrix_.setFromTriplets(entries_.begin(), entries_.end());
    if (is_first) factors_.analyzePattern(matrix_);
    factors_.factorize(matrix_);
    const Eigen::VectorXd solution = factors_.solve(power_);
    return {solution.begin(), solution.end()};
  }

 private:
  std::vector<Eigen::Triplet<double>> entries_;
  Eigen::VectorXd power_;
  Eigen::SparseMatrix<double> matrix_;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors_;
};

ToolHeat::ToolHeat(const ToolFace& face, ToolBody body)
    : face_(face),
      body_(std::move(body)),
      mesh_(mesh_of(face)),
      is_in_holder_(sides_in_holder(face.points)),
      temperatures_(mesh_.points.size() + body_.coatings.size() * face.points.size(), body_.holder_temperature),
      equations_(std::make_unique<Equations>(temperatures_.size())) {}

ToolHeat::~ToolHeat() = default;

int ToolHeat::node_at(std::size_t station, std::size_t level) const {
  return static_cast<int>(level == 0 ? station : mesh_.points.size() + (level - 1) * face_.points.size() + station);
}

void ToolHeat::add_substrate(Equations& equations) const {
  for (const auto& nodes : mesh_.triangles) {
    const double conductivity =
        body_.conductivity((temperatures_[nodes[0]] + temperatures_[nodes[1]] + temperatures_[nodes[2]]) / 3);
    for (int corner = 0; corner < 3; ++corner) {
      const int a = nodes[(corner + 1) % 3];
      const int b = nodes[(corner + 2) % 3];
      const Vec2 to_a = mesh_.points[a] - mesh_.points[nodes[corner]];
      const Vec2 to_b = mesh_.points[b] - mesh_.points[nodes[corner]];
      equations.join(a, b, 0.5 * conductivity * dot(to_a, to_b) / cross(to_a, to_b));
    }
  }
}

void ToolHeat::add_surface(Equations& equations, std::span<const FaceLoad> loads) const {
  const double clamping = 1e9 * body_.conductivity.largest();
  for (int station = 0; station < face_.size(); ++station) {
    const int next = (station + 1) % face_.size();
    const double length = face_.length_at(station);
    for (std::size_t level = 0; level < body_.coatings.size(); ++level) {
      const auto [thickness, conductivity] = body_.coatings[level];
      equations.join(node_at(station, level), node_at(station, level + 1), conductivity * length / thickness);
      const double along = 0.5 * conductivity * thickness / norm(face_.points[next] - face_.points[station]);
      for (const std::size_t side : {level, level + 1})
        equations.join(node_at(station, side), node_at(next, side), along);
    }
    if (is_in_holder_[station] || is_in_holder_[(station + face_.size() - 1) % face_.size()]) {
      equations.feed(station, clamping * body_.holder_temperature, clamping);
    }
    const FaceLoad load = loads.empty() ? FaceLoad{} : loads[station];
    const double cooling = body_.heat_transfer_coefficient * std::max(0.0, length - load.area);
    equations.feed(node_at(station, body_.coatings.size()),
                   load.friction_heat + load.conductance_times_temperature + cooling * body_.ambient_temperature,
                   load.conductance + cooling);
  }
}

std::vector<double> ToolHeat::solve(std::span<const FaceLoad> loads) {
  constexpr int conductivity_iterations = 5;
  std::fill(temperatures_.begin(), temperatures_.end(), body_.holder_temperature);
  for (int iteration = body_.conductivity.is_constant() ? 1 : conductivity_iterations; iteration > 0; --iteration) {
    equations_->clear();
    add_substrate(*equations_);
    add_surface(*equations_, loads);
    temperatures_ = equations_->solve();
  }
  const auto surface = temperatures_.begin() + node_at(0, body_.coatings.size());
  return {surface, surface + face_.size()};
}

}  // namespace swarf
