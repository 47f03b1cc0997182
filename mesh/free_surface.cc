#include "mesh/free_surface.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace swarf {
namespace {

/// The sides that start at each node: those of node n are `sides[starts[n]]` up to `sides[starts[n + 1]]`.
struct SidesByNode {
  explicit SidesByNode(const Topology& topology)
      : starts(topology.node_count() + 1), sides(4 * topology.corners.size()) {
    for (const auto& corners : topology.corners) {
      for (const int node : corners) ++starts[node];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (int element = 0; element < topology.element_count(); ++element) {
      const auto& corners = topology.corners[element];
      for (int corner = 0; corner < 4; ++corner)
        sides[--starts[corners[corner]]] = {element, corners[corner], corners[(corner + 1) % 4]};
    }
  }

  /// The element that has this side, or -1.
  int element_along(int from, int to) const {
    int element = -1;
    for (int i = starts[from]; i < starts[from + 1]; ++i) element = sides[i].to == to ? sides[i].element : element;
    return element;
  }

  std::vector<int> starts;
  std::vector<Side> sides;
};

}  // namespace

// Two elements that meet share one joint, which has the side that runs towards the higher node.
FreeSurface::FreeSurface(const Topology& topology) {
  const SidesByNode leaving(topology);
  joints_.reserve(topology.corners.size() + topology.node_ids.size() + topology.node_ids.size() / 8);
  for (const Side& side : leaving.sides) {
    const bool owns_from = topology.owns_node(side.from);
    const bool owns_to = topology.owns_node(side.to);
    // Between two ghosts, the neighbour may be missing from this rank.
    if (!owns_from && !owns_to) continue;
    const int neighbour = leaving.element_along(side.to, side.from);
    if (neighbour < 0 || side.from < side.to) joints_.push_back({side, neighbour, owns_from, owns_to});
  }
  update(std::vector<bool>(topology.element_count()));
}

void FreeSurface::update(const std::vector<bool>& deleted) {
  std::vector<Joint> open;
  for (const Joint& joint : joints_) {
    const auto& [side, neighbour, owns_from, owns_to] = joint;
    const bool lacks_neighbour = neighbour < 0 || deleted[neighbour];
    if (deleted[side.element] == lacks_neighbour) continue;
    open.push_back(lacks_neighbour ? joint : Joint{{neighbour, side.to, side.from}, side.element, owns_to, owns_from});
  }
  std::sort(open.begin(), open.end(), [](const Joint& a, const Joint& b) {
    return std::tie(a.side.from, a.side.element) < std::tie(b.side.from, b.side.element);
  });
  free_.clear();
  ends_.clear();
  for (const auto& [side, neighbour, owns_from, owns_to] : open) {
    if (owns_from) free_.push_back(side);
    if (owns_from) ends_.emplace_back(side.from, side.to);
    if (owns_to) ends_.emplace_back(side.to, side.from);
  }
}

}  // namespace swarf
