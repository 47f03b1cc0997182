#include "mesh/mesh_archive.h"

#include "mesh/distribute.h"

namespace swarf {

void keep_fields(Archive& archive, ElementState& state) {
  static_assert(sizeof(ElementState) == 15 * sizeof(double), "A new field needs a line here.");
  archive.keep("volume", state.volume);
  archive.keep("first_shape", state.first_shape);
  archive.keep("crack_band", state.crack_band);
  archive.keep("mass", state.mass);
  archive.keep("strain_volume", state.strain_volume);
  archive.keep("strain_stretch", state.strain_stretch);
  archive.keep("strain_shear", state.strain_shear);
  archive.keep("strain_zz", state.strain_zz);
  archive.keep("hourglass_x", state.hourglass_x);
  archive.keep("hourglass_y", state.hourglass_y);
  archive.keep("temperature", state.temperature);
  archive.keep("plastic_strain", state.plastic_strain);
  archive.keep("strain_rate", state.strain_rate);
  archive.keep("damage_onset", state.damage_onset);
  archive.keep("damage", state.damage);
}

void keep_fields(Archive& archive, LayerRow& row) {
  archive.keep("depth", row.depth);
  archive.keep("thickness", row.thickness);
  keep_fields(archive, row.state);
}

static void keep_fields(Archive& archive, Node& node) {
  archive.keep("id", node.id);
  archive.keep("position", node.position);
  archive.keep("velocity", node.velocity);
  archive.keep("temperature", node.temperature);
  archive.keep("holds_velocity_x", node.holds.velocity_x);
  archive.keep("holds_velocity_y", node.holds.velocity_y);
  archive.keep("holds_temperature", node.holds.temperature);
}

static void keep_fields(Archive& archive, Element& element) {
  constexpr std::array corner_names{"node_1", "node_2", "node_3", "node_4"};
  archive.keep("id", element.id);
  for (int corner = 0; corner < 4; ++corner) archive.keep(corner_names[corner], element.nodes[corner]);
  keep_fields(archive, element.state);
}

void keep_mesh(Archive& archive, LocalMesh& mesh, const Communicator& ranks) {
  MeshPart part;
  std::vector<ValueById<int>> deleted;
  if (!archive.is_restoring()) {
    for (int element = 0; element < mesh.topology.element_count(); ++element) {
      if (mesh.deleted[element] && mesh.topology.owns_element(element))
        deleted.push_back({mesh.topology.element_ids[element], 1});
    }
    mesh.deleted.assign(mesh.deleted.size(), false);
    part = owned_part(std::exchange(mesh, {}));
  }
  archive.keep_rows("nodes", part.nodes);
  if (!archive.is_restoring()) part.nodes = std::vector<Node>();
  archive.keep_rows("elements", part.elements);
  archive.keep_rows("deleted_elements", deleted);
  if (!archive.is_restoring()) return;

  mesh = distribute(std::move(part), ranks);
  std::vector<int> flags(mesh.elements.size());
  look_up(deleted, mesh.topology.element_ids, flags, ranks);
  mesh.deleted.assign(flags.begin(), flags.end());
}

}  // namespace swarf
