#include "mesh/remesh/whole_mesh.h"

#include "mesh/distribute.h"

namespace swarf {

double WholeMesh::unstrained_volume() const {
  double volume = 0;
  for (const ElementState& element : elements) volume += element.volume;
  return volume;
}

bool WholeMesh::take_shape_as_unstrained() {
  constexpr double shape_of_sliver = 60;
  elements.resize(corners.size());
  for (int element = 0; element < element_count(); ++element) {
    const std::array places = corner_positions(element);
    elements[element].volume = area_of(places);
    elements[element].first_shape = shape_of(places);
    if (!(area_of(places) > 0 && shape_of(places) < shape_of_sliver)) return false;
  }
  return true;
}

WholeMesh gather_whole(const LocalMesh& mesh, const Communicator& ranks) {
  if (ranks.size() == 1) return {mesh.nodes, mesh.topology.corners, mesh.elements};
  const MeshPart own = owned_part(mesh);
  const std::vector<Node> nodes = ranks.gather_all(own.nodes);
  const std::vector<Element> elements = ranks.gather_all(own.elements);
  WholeMesh whole{nodes, std::vector<std::array<int, 4>>(elements.size()), std::vector<ElementState>(elements.size())};
  for (const Node& node : nodes) whole.nodes[node.id] = node;
  for (const Element& element : elements) {
    for (int corner = 0; corner < 4; ++corner)
      whole.corners[element.id][corner] = static_cast<int>(element.nodes[corner]);
    whole.elements[element.id] = element.state;
  }
  return whole;
}

MeshPart share_of(const WholeMesh& mesh, const Communicator& ranks) {
  MeshPart part;
  for (std::size_t node = ranks.rank(); node < mesh.nodes.size(); node += ranks.size())
    part.nodes.push_back(mesh.nodes[node]);
  for (int element = ranks.rank(); element < mesh.element_count(); element += ranks.size()) {
    const auto& [a, b, c, d] = mesh.corners[element];
    part.elements.push_back({element, {a, b, c, d}, mesh.elements[element]});
  }
  return part;
}

}  // namespace swarf
