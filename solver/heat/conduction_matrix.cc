#include "solver/heat/conduction_matrix.h"

#include "solver/heat/gauss_points.h"

namespace swarf {
namespace {

struct MeanGradients {
  double volume = 0;
  std::array<Vec2, 4> of{};
};

/// Nothing is divided by the Jacobian at a point, so a concave element will do.
MeanGradients mean_gradients(const std::array<Vec2, 4>& corners, Geometry geometry) {
  MeanGradients mean;
  for (const GaussPoint& point : gauss_points()) {
    Vec2 position = corners[0];
    Vec2 along;
    Vec2 across;
    for (int i = 1; i < 4; ++i) {
      const Vec2 offset = corners[i] - corners[0];
      position += point.values[i] * offset;
      along += point.gradients[i].x * offset;
      across += point.gradients[i].y * offset;
    }
    const double weight = point.weight * depth_at(position, geometry);
    mean.volume += weight * cross(along, across);
    for (int i = 0; i < 4; ++i) {
      mean.of[i] += weight * right_of(point.gradients[i].x * across - point.gradients[i].y * along);
    }
  }
  for (Vec2& gradient : mean.of) gradient = (1 / mean.volume) * gradient;
  return mean;
}

/// The mean gradient conducts linear fields exactly. The hourglass conductance uncouples a rectangle's opposite
/// corners, which leaves the five-point stencil: full integration would make false cold spots in long rectangles.
std::array<double, 16> conductances(const std::array<Vec2, 4>& corners, const MeanGradients& mean) {
  const auto& b = mean.of;
  const Vec2 skew = (corners[0] - corners[1]) + (corners[2] - corners[3]);
  std::array<double, 4> hourglass{1, -1, 1, -1};
  for (int i = 0; i < 4; ++i) hourglass[i] -= dot(skew, b[i]);
  const double smoothing = 0.5 * std::abs(dot(b[0], b[2]) + dot(b[1], b[3]));
  std::array<double, 16> result{};
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j) {
      result[4 * i + j] = mean.volume * (dot(b[i], b[j]) + smoothing * (hourglass[i] * hourglass[j]));
    }
  }
  return result;
}

}  // namespace

ConductionMatrix::ConductionMatrix(const Topology& topology, Geometry geometry)
    : geometry_(geometry), entries_(topology.element_count()) {
  std::vector<std::vector<std::pair<int, int>>> uses(topology.node_count());
  for (int element = 0; element < topology.element_count(); ++element) {
    entries_[element].fill(-1);
    for (int corner = 0; corner < 4; ++corner) uses[topology.corners[element][corner]].emplace_back(element, corner);
  }
  std::vector<int>& columns = matrix_.columns;
  for (int node = 0; node < topology.node_count(); ++node) {
    if (!topology.owns_node(node)) continue;
    columns.push_back(node);
    for (const auto& [element, corner] : uses[node]) {
      for (int other = 0; other < 4; ++other) {
        const int column = topology.corners[element][other];
        const auto found = std::find(columns.begin() + matrix_.starts.back(), columns.end(), column);
        entries_[element][4 * corner + other] = static_cast<int>(found - columns.begin());
        if (found == columns.end()) columns.push_back(column);
      }
    }
    matrix_.nodes.push_back(node);
    matrix_.starts.push_back(static_cast<int>(columns.size()));
  }
  matrix_.values.resize(columns.size());
}

bool ConductionMatrix::is_current(const LocalMesh& mesh) const {
  return std::ranges::equal(positions_, mesh.nodes, {}, {}, &Node::position) && deleted_ == mesh.deleted;
}

std::optional<Vec2> ConductionMatrix::follow(const LocalMesh& mesh) {
  if (is_current(mesh)) return std::nullopt;
  positions_.clear();
  std::ranges::fill(matrix_.values, 0);
  for (int element = 0; element < mesh.topology.element_count(); ++element) {
    if (mesh.deleted[element]) continue;
    const std::array<Vec2, 4> corners = mesh.corner_positions(element);
    const MeanGradients mean = mean_gradients(corners, geometry_);
    if (!(mean.volume > 0)) return centre_of(corners);
    const std::array<double, 16> values = conductances(corners, mean);
    for (int pair = 0; pair < 16; ++pair) {
      if (const int entry = entries_[element][pair]; entry >= 0) matrix_.values[entry] += values[pair];
    }
  }
  for (const Node& node : mesh.nodes) positions_.push_back(node.position);
  deleted_ = mesh.deleted;
  return std::nullopt;
}

}  // namespace swarf
