#include "mesh/remesh/quad_mesher.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "mesh/lattice.h"
#include "mesh/triangulation.h"

namespace swarf {
namespace {

/// The cosine of the sharpest or bluntest corner of a pair of triangles that is still joined.
constexpr double worst_pair = 0.82;

struct Cell {
  int count = 0;
  std::array<int, 4> corners{};
};

/// Finds what belongs to a side by its two ends. A point has few sides.
class SideTable {
 public:
  explicit SideTable(std::size_t points) : first_(points, -1) {}

  /// -1 until it is set.
  int& at(int a, int b) {
    if (a > b) std::swap(a, b);
    for (int entry = first_[a]; entry >= 0; entry = entries_[entry].next) {
      if (entries_[entry].end == b) return entries_[entry].value;
    }
    entries_.push_back({b, first_[a], -1});
    first_[a] = static_cast<int>(entries_.size()) - 1;
    return entries_.back().value;
  }

 private:
  struct Entry {
    int end;
    int next;
    int value;
  };
  std::vector<int> first_;
  std::vector<Entry> entries_;
};

/// One point inside each of the outline's, so that the elements at the surface line up with it.
std::vector<Vec2> layer_inside(const std::vector<Vec2>& outline) {
  const std::size_t count = outline.size();
  std::vector<Vec2> layer;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec2 before = outline[i] - outline[(i + count - 1) % count];
    const Vec2 after = outline[(i + 1) % count] - outline[i];
    if (dot(unit(before), unit(after)) < 0.5 && cross(before, after) > 0) continue;
    const double depth = 0.45 * (norm(before) + norm(after));
    const Vec2 point = outline[i] - depth * right_of(unit(unit(before) + unit(after)));
    const auto is_near = [&](Vec2 other, double share) {
      return dot(other - point, other - point) < share * share * depth * depth;
    };
    if (std::ranges::none_of(outline, [&](Vec2 other) { return is_near(other, 0.8); }) &&
        std::ranges::none_of(layer, [&](Vec2 other) { return is_near(other, 0.6); })) {
      layer.push_back(point);
    }
  }
  return layer;
}

double worst_cosine(const std::array<Vec2, 4>& corners) {
  std::array<Vec2, 4> sides;
  for (int i = 0; i < 4; ++i) sides[i] = unit(corners[(i + 1) % 4] - corners[i]);
  double worst = 0;
  for (int i = 0; i < 4; ++i)
    worst = std::max(worst, cross(sides[i], sides[(i + 1) % 4]) > 0 ? std::abs(dot(sides[i], sides[(i + 1) % 4])) : 2);
  return worst;
}

std::vector<Cell> paired(const Triangulation& mesh) {
  struct Pair {
    double badness;
    int first;
    int second;
    std::array<int, 4> corners;
  };
  std::vector<Pair> pairs;
  SideTable met(mesh.points.size());
  for (int t = 0; t < static_cast<int>(mesh.triangles.size()); ++t) {
    const auto& own = mesh.triangles[t];
    for (int i = 0; i < 3; ++i) {
      const int from = own[(i + 1) % 3];
      const int to = own[(i + 2) % 3];
      const int other = std::exchange(met.at(from, to), 3 * t + i);
      if (other < 0) continue;
      const int far = mesh.triangles[other / 3][other % 3];
      const double badness = worst_cosine({mesh.points[own[i]], mesh.points[from], mesh.points[far], mesh.points[to]});
      if (badness < worst_pair) pairs.push_back({badness, other / 3, t, {own[i], from, far, to}});
    }
  }
  std::ranges::sort(pairs, {}, [](const Pair& pair) { return std::tuple(pair.badness, pair.first, pair.second); });

  std::vector<Cell> cells;
  for (const auto& [a, b, c] : mesh.triangles) cells.push_back({3, {a, b, c}});
  for (const Pair& pair : pairs) {
    if (cells[pair.first].count != 3 || cells[pair.second].count != 3) continue;
    cells[pair.first] = {4, pair.corners};
    cells[pair.second].count = 0;
  }
  std::erase_if(cells, [](const Cell& cell) { return cell.count == 0; });
  return cells;
}

WholeMesh split(const std::vector<Cell>& cells, const std::vector<Vec2>& points, std::span<const Vec2> outline) {
  WholeMesh mesh;
  const auto add_node = [&](Vec2 position) {
    mesh.nodes.push_back({static_cast<Id>(mesh.nodes.size()), position, {}, 0, {}});
    return static_cast<int>(mesh.nodes.size()) - 1;
  };
  for (const Vec2 point : outline) add_node(point);
  const int coarse_count = static_cast<int>(outline.size()) / 2;
  std::vector<int> node_of(points.size(), -1);
  SideTable middles(points.size());
  for (int i = 0; i < coarse_count; ++i) {
    node_of[i] = 2 * i;
    middles.at(i, (i + 1) % coarse_count) = 2 * i + 1;
  }
  for (const Cell& cell : cells) {
    std::array<int, 4> middle{};
    Vec2 centre;
    for (int i = 0; i < cell.count; ++i) {
      const int from = cell.corners[i];
      const int to = cell.corners[(i + 1) % cell.count];
      if (node_of[from] < 0) node_of[from] = add_node(points[from]);
      int& known = middles.at(from, to);
      if (known < 0) known = add_node(0.5 * (points[from] + points[to]));
      middle[i] = known;
      centre += (1.0 / cell.count) * mesh.nodes[known].position;
    }
    const int hub = add_node(centre);
    for (int i = 0; i < cell.count; ++i)
      mesh.corners.push_back({node_of[cell.corners[i]], middle[i], hub, middle[(i + cell.count - 1) % cell.count]});
  }
  return mesh;
}

/// Moves each inner node to the mean of its neighbours, except round an element that this would spoil.
void smooth(WholeMesh& mesh, std::size_t outline_count) {
  const std::vector<Node> before = mesh.nodes;
  for (int pass = 0; pass < 2; ++pass) {
    std::vector<Vec2> sums(mesh.nodes.size());
    std::vector<double> counts(mesh.nodes.size());
    for (const auto& corners : mesh.corners) {
      for (int i = 0; i < 4; ++i) {
        sums[corners[i]] += mesh.nodes[corners[(i + 1) % 4]].position;
        ++counts[corners[i]];
      }
    }
    for (std::size_t node = outline_count; node < sums.size(); ++node)
      mesh.nodes[node].position = (1 / counts[node]) * sums[node];
  }
  for (int pass = 0, spoiled = 1; pass < 3 && spoiled > 0; ++pass) {
    spoiled = 0;
    for (int element = 0; element < mesh.element_count(); ++element) {
      if (worst_cosine(mesh.corner_positions(element)) < 0.96) continue;
      for (const int node : mesh.corners[element]) mesh.nodes[node].position = before[node].position;
      ++spoiled;
    }
  }
}

}  // namespace

WholeMesh mesh_with_quads(std::span<const Vec2> outline, const SizeField& size, double unit) {
  std::vector<Vec2> coarse;
  for (std::size_t i = 0; i < outline.size(); i += 2) coarse.push_back(outline[i]);
  std::vector<Vec2> inner = layer_inside(coarse);
  const std::vector<Vec2> lattice = lattice_points(
      coarse, [&](Vec2 point) { return 2 * size(point); }, 2 * unit, 1.35);
  inner.insert(inner.end(), lattice.begin(), lattice.end());
  const Triangulation triangles = triangulate(coarse, inner);
  if (triangles.triangles.empty()) return {};

  WholeMesh mesh = split(paired(triangles), triangles.points, outline);
  smooth(mesh, outline.size());
  return mesh.take_shape_as_unstrained() ? mesh : WholeMesh{};
}

}  // namespace swarf
