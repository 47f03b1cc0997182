#include "mesh/remesh/skin.h"

#include <algorithm>

#include "mesh/remesh/quad_mesher.h"

namespace swarf {
namespace {

/// From each point of the outline to the inside of the first row.
std::vector<Vec2> first_row(std::span<const Vec2> outline, const Skin& skin) {
  const std::size_t count = outline.size();
  std::vector<Vec2> offsets;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec2 before = outline[i] - outline[(i + count - 1) % count];
    const Vec2 after = outline[(i + 1) % count] - outline[i];
    const double length = std::min(norm(before), norm(after));
    const double thickness = std::max(skin.share * length, std::min(skin.least_thickness, 0.5 * length));
    offsets.push_back(-thickness * right_of(unit(unit(before) + unit(after))));
  }
  return offsets;
}

}  // namespace

WholeMesh mesh_with_skin(std::span<const Vec2> outline, const SizeField& size, double unit, const Skin& skin) {
  const int count = static_cast<int>(outline.size());
  const std::vector<Vec2> offsets = first_row(outline, skin);
  std::vector<Vec2> rings(outline.begin(), outline.end());
  for (int row = 0; row < skin.rows; ++row) {
    for (int i = 0; i < count; ++i) rings.push_back(rings[row * count + i] + (1 << row) * offsets[i]);
  }
  const WholeMesh core = mesh_with_quads(std::span(rings).last(count), size, unit);
  if (core.nodes.empty()) return {};

  WholeMesh mesh;
  const int first_of_core = skin.rows * count;
  for (int node = 0; node < first_of_core; ++node) {
    const int next = (node + 1) % count == 0 ? node + 1 - count : node + 1;
    mesh.nodes.push_back({node, rings[node], {}, 0, {}});
    mesh.corners.push_back({node, next, next + count, node + count});
  }
  for (const Node& node : core.nodes) mesh.nodes.emplace_back(node).id += first_of_core;
  for (const auto& [a, b, c, d] : core.corners)
    mesh.corners.push_back({a + first_of_core, b + first_of_core, c + first_of_core, d + first_of_core});
  return mesh.take_shape_as_unstrained() ? mesh : WholeMesh{};
}

}  // namespace swarf
