#include "mesh/remesh/cracks.h"

#include <algorithm>
#include <utility>

namespace swarf {
namespace {

/// For each side, numbered 4 × element + its first corner: the same side of the neighbour, or -1.
std::vector<int> opposite_sides(const WholeMesh& mesh) {
  std::vector<std::vector<std::pair<int, int>>> leaving(mesh.nodes.size());
  std::vector<int> opposite(4 * mesh.corners.size(), -1);
  for (int side = 0; side < std::ssize(opposite); ++side) {
    const int from = mesh.corners[side / 4][side % 4];
    const int to = mesh.corners[side / 4][(side + 1) % 4];
    leaving[from].emplace_back(to, side);
    for (const auto& [end, other] : leaving[to]) {
      if (end != from) continue;
      opposite[side] = other;
      opposite[other] = side;
    }
  }
  return opposite;
}

/// Grows `reached` over the sides of its elements, into those that `take` accepts. It must accept each only once.
void flood(std::vector<int>& reached, const std::vector<int>& opposite, const std::function<bool(int)>& take) {
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (int corner = 0; corner < 4; ++corner) {
      const int side = opposite[4 * reached[next] + corner];
      if (side >= 0 && take(side / 4)) reached.push_back(side / 4);
    }
  }
}

}  // namespace

CrackedBody open_cracks(const WholeMesh& mesh, const std::function<bool(const ElementState&)>& has_failed) {
  CrackedBody body;
  if (std::ranges::none_of(mesh.elements, has_failed)) return body;
  const std::vector<int> opposite = opposite_sides(mesh);
  enum class Fate { loose, failed, kept };
  std::vector<Fate> fates(mesh.corners.size(), Fate::loose);
  const auto mark = [&](int element, Fate fate) {
    return fates[element] == Fate::loose && (fates[element] = fate) == fate;
  };
  const auto fails = [&](int element) {
    const auto is_held = [&](int node) { return mesh.nodes[node].holds.velocity_x; };
    return has_failed(mesh.elements[element]) && std::ranges::none_of(mesh.corners[element], is_held) &&
           mark(element, Fate::failed);
  };
  int first_side = 0;
  for (int side = 0; side < std::ssize(opposite); ++side) {
    if (opposite[side] >= 0) continue;
    if (mesh.corners[side / 4][side % 4] == 0) first_side = side;
    if (fails(side / 4)) body.failed.push_back(side / 4);
  }
  if (body.failed.empty()) return body;
  flood(body.failed, opposite, fails);

  std::vector<int> kept{first_side / 4};
  mark(kept.front(), Fate::kept);
  flood(kept, opposite, [&](int element) { return mark(element, Fate::kept); });
  for (int element = 0; element < mesh.element_count(); ++element) {
    if (fates[element] == Fate::loose) body.loose.push_back(element);
  }

  const auto after = [](int side) { return side / 4 * 4 + (side + 1) % 4; };
  int side = first_side;
  do {
    body.outline.push_back(mesh.corners[side / 4][side % 4]);
    // Round the side's end, through the body, to the next side that is free.
    for (side = after(side); opposite[side] >= 0 && fates[opposite[side] / 4] == Fate::kept;)
      side = after(opposite[side]);
  } while (side != first_side);
  return body;
}

}  // namespace swarf
