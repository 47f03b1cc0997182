#include "solver/local_loading.h"

#include <map>

namespace swarf {
namespace {

double value_of(const Prescribed& field, Vec2 place, double time) { return field ? field(place, time) : 0; }

}  // namespace

LocalLoading::LocalLoading(const Loading& loading, const LocalMesh& mesh, Geometry geometry, SideShares shares)
    : loading_(&loading),
      geometry_(geometry),
      shares_(shares),
      has_forces_(loading.body_force_x || loading.body_force_y),
      has_heat_loads_(loading.heat_source) {
  const Topology& topology = mesh.topology;
  for (int node = 0; node < topology.node_count(); ++node) owned_.push_back(topology.owns_node(node));
  for (int element = 0; (has_forces_ || has_heat_loads_) && element < topology.element_count(); ++element) {
    const Vec2 centre = loading.first_centres.empty() ? centre_of(mesh.corner_positions(element))
                                                      : loading.first_centres[topology.element_ids[element]];
    for (const int node : topology.corners[element])
      sources_.push_back({node, centre, mesh.elements[element].volume / 4});
  }
  for (const Boundary& boundary : loading.boundaries) {
    std::vector<int>& nodes = local_nodes_.emplace_back();
    for (const Id id : boundary.nodes) nodes.push_back(topology.find_node(id));
    has_forces_ = has_forces_ || boundary.traction_x || boundary.traction_y || boundary.pressure;
    has_heat_loads_ =
        has_heat_loads_ || boundary.heat_flux || boundary.heat_transfer_coefficient || boundary.emissivity > 0;
  }
}

std::vector<LocalLoading::Value> LocalLoading::values(Prescribed Boundary::*field, double time, int axis) const {
  std::map<int, Value> by_node;
  for (int b = 0; b < static_cast<int>(local_nodes_.size()); ++b) {
    const Boundary& boundary = loading_->boundaries[b];
    for (std::size_t i = 0; boundary.*field && i < boundary.nodes.size(); ++i) {
      const int node = local_nodes_[b][i];
      const Vec2 first = boundary.first_positions[i];
      const double origin = axis < 0 ? 0 : axis == 0 ? first.x : first.y;
      if (node >= 0) by_node[node] = {node, b, origin + (boundary.*field)(first, time)};
    }
  }
  std::vector<Value> list;
  list.reserve(by_node.size());
  for (const auto& entry : by_node) list.push_back(entry.second);
  return list;
}

std::vector<LocalLoading::Value> LocalLoading::positions(int axis, double time) const {
  return values(axis == 0 ? &Boundary::displacement_x : &Boundary::displacement_y, time, axis);
}

std::vector<LocalLoading::Value> LocalLoading::temperatures(double time) const {
  return values(&Boundary::temperature, time, -1);
}

double LocalLoading::share_of_side(Vec2 end, Vec2 other_end) const {
  if (shares_ == SideShares::by_shape_function) return half_area(end, other_end, geometry_);
  return 0.5 * norm(other_end - end) * depth_at(0.5 * (end + other_end), geometry_);
}

std::vector<Vec2> LocalLoading::add_forces(double time, std::span<const Vec2> positions, std::span<Vec2> forces,
                                           std::span<ExactSum> exact_totals) const {
  std::vector<Vec2> totals(local_nodes_.size());
  if (!has_forces_) return totals;
  for (const auto& [node, place, volume] : sources_) {
    forces[node] +=
        volume * Vec2{value_of(loading_->body_force_x, place, time), value_of(loading_->body_force_y, place, time)};
  }
  for (std::size_t b = 0; b < local_nodes_.size(); ++b) {
    const Boundary& boundary = loading_->boundaries[b];
    if (!boundary.traction_x && !boundary.traction_y && !boundary.pressure) continue;
    for (const auto& side : boundary.sides) {
      for (int end = 0; end < 2; ++end) {
        const int node = local_nodes_[b][side[end]];
        if (node < 0 || !owned_[node]) continue;
        const Vec2 first = boundary.first_positions[side[end]];
        const Vec2 traction{value_of(boundary.traction_x, first, time), value_of(boundary.traction_y, first, time)};
        const Vec2 other = positions[local_nodes_[b][side[1 - end]]];
        const Vec2 inwards = (end == 0 ? -1 : 1) * right_of(unit(other - positions[node]));
        const Vec2 force = share_of_side(first, boundary.first_positions[side[1 - end]]) * traction +
                           share_of_side(positions[node], other) * value_of(boundary.pressure, first, time) * inwards;
        forces[node] += force;
        totals[b] += force;
        if (exact_totals.empty()) continue;
        exact_totals[2 * b].add(force.x);
        exact_totals[2 * b + 1].add(force.y);
      }
    }
  }
  return totals;
}

void LocalLoading::add_heat_loads(double time, std::span<const Vec2> positions, HeatLoads& loads) const {
  if (!has_heat_loads_) return;
  for (const auto& [node, place, volume] : sources_)
    loads[node].power += volume * value_of(loading_->heat_source, place, time);
  for (std::size_t b = 0; b < local_nodes_.size(); ++b) {
    const Boundary& boundary = loading_->boundaries[b];
    for (const auto& side : boundary.sides) {
      for (int end = 0; end < 2; ++end) {
        const int node = local_nodes_[b][side[end]];
        if (node < 0 || !owned_[node]) continue;
        const Vec2 first = boundary.first_positions[side[end]];
        const double area = share_of_side(positions[node], positions[local_nodes_[b][side[1 - end]]]);
        const double ambient = value_of(boundary.ambient_temperature, first, time);
        loads[node].power += area * value_of(boundary.heat_flux, first, time);
        loads[node].add_convection(area * value_of(boundary.heat_transfer_coefficient, first, time), ambient);
        loads[node].add_radiation(area * boundary.emissivity, ambient);
      }
    }
  }
}

}  // namespace swarf
