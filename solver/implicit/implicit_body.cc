#include "solver/implicit/implicit_body.h"

#include <utility>

#include "solver/element_rules.h"

namespace swarf {

ImplicitBody::ImplicitBody(LocalMesh local_mesh, const SolverSettings& settings, const Communicator& ranks)
    : mesh(std::move(local_mesh)),
      numbering(mesh.topology, ranks),
      ghosts(mesh.topology, ranks),
      surface(mesh.topology),
      loading(*settings.loading, mesh, settings.geometry) {
  for (int node = 0; node < mesh.topology.node_count(); ++node) {
    if (mesh.topology.owns_node(node)) owned_nodes.push_back(node);
    history.push_back({mesh.nodes[node].velocity, {}, {}, {}});
  }
  refresh(settings.material.density);
}

void ImplicitBody::refresh(double density) {
  surface.update(mesh.deleted);
  masses.assign(mesh.nodes.size(), 0);
  for (int element = 0; element < mesh.topology.element_count(); ++element) {
    ElementState& state = mesh.elements[element];
    state.mass = mesh.deleted[element] ? 0 : density * state.volume;
    for (const int node : mesh.topology.corners[element]) masses[node] += 0.25 * state.mass;
  }
}

std::vector<Vec2> ImplicitBody::positions() const {
  std::vector<Vec2> all;
  all.reserve(mesh.nodes.size());
  for (const Node& node : mesh.nodes) all.push_back(node.position);
  return all;
}

std::vector<Face> ImplicitBody::free_faces(const FlowLaw& law) const {
  std::vector<Face> faces;
  for (const auto& [element, from, to] : surface.sides()) {
    const Node& first = mesh.nodes[from];
    const Node& second = mesh.nodes[to];
    const double strength =
        surface_strength(mesh.elements[element], 0.5 * (first.temperature + second.temperature), law);
    faces.push_back({first.id, second.id, mesh.topology.element_ids[element], first.position, first.velocity, strength,
                     mesh.topology.rank, first.temperature});
  }
  return faces;
}

void ImplicitBody::share(std::span<Vec2> values) {
  if (owned_nodes.size() == values.size() && numbering.total() == numbering.owned_count()) return;
  std::vector<double> x;
  std::vector<double> y;
  for (const Vec2 value : values) {
    x.push_back(value.x);
    y.push_back(value.y);
  }
  ghosts.start({x.data(), y.data()});
  ghosts.finish();
  for (std::size_t node = 0; node < values.size(); ++node) values[node] = {x[node], y[node]};
}

}  // namespace swarf
