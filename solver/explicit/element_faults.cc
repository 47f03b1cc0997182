#include "solver/explicit/element_faults.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace swarf {

using E = ElementField;

namespace {

struct PlacedFault {
  Id element = 0;
  ElementCondition condition = ElementCondition::sound;
  Vec2 place;
};

/// Not-a-number spreads by an element a step until it is noticed, so it began near the middle of its patch.
Vec2 middle_of(const std::vector<PlacedFault>& faults) {
  Vec2 sum;
  for (const PlacedFault& fault : faults) sum += fault.place;
  return (1 / static_cast<double>(faults.size())) * sum;
}

}  // namespace

ElementCondition condition_of(const FlatMesh& mesh, int element, const DistortionLimits& limits) {
  const std::array corners = mesh.corner_positions(element);
  const double volume =
      area_of(corners) * depth_at(centre_of(corners), mesh.geometry) / mesh.elements[E::volume][element];
  if (!std::isfinite(volume) || !std::isfinite(mesh.elements[E::temperature][element])) {
    return ElementCondition::not_a_number;
  }
  if (mesh.elements[E::damage][element] >= 1) return ElementCondition::failed;
  if (volume <= 0 || area_of(corners) <= 0) return ElementCondition::inverted;
  const ElementState unstrained{mesh.elements[E::volume][element], mesh.elements[E::first_shape][element]};
  return is_distorted(corners, unstrained, mesh.geometry, limits) ? ElementCondition::distorted
                                                                  : ElementCondition::sound;
}

SolverFailure failure_for(const std::vector<ElementFault>& faults, const FlatMesh& mesh, const Communicator& ranks) {
  std::vector<PlacedFault> all;
  all.reserve(faults.size());
  for (const auto& [element, condition] : faults) {
    all.push_back({mesh.topology.element_ids[element], condition, centre_of(mesh.corner_positions(element))});
  }
  all = ranks.gather_all(all);
  std::sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.element < b.element; });
  const PlacedFault first = all.front();
  switch (first.condition) {
    case ElementCondition::not_a_number:
      return {"a position or temperature is not a number. Check the material's constants, or shorten the step",
              middle_of(all)};
    case ElementCondition::inverted:
      return {"an element is inverted. Shorten the step, or refine the mesh", first.place};
    default:
      return {
          "an element is so distorted that its added mass runs away. Let distorted elements be deleted, or refine the "
          "mesh",
          first.place};
  }
}

Vec2 fastest_place(const FlatMesh& mesh, const Communicator& ranks) {
  struct Candidate {
    double speed = -1;
    Id id = 0;
    Vec2 place;
    bool operator<(const Candidate& other) const { return std::tie(speed, id) < std::tie(other.speed, other.id); }
  };
  Candidate fastest;
  for (int node = 0; node < mesh.nodes.count(); ++node) {
    if (!mesh.topology.owns_node(node) || mesh.nodes[NodeField::mass][node] == 0) continue;
    fastest = std::max(fastest, {norm(mesh.velocity(node)), mesh.topology.node_ids[node], mesh.position(node)});
  }
  const std::vector<Candidate> all = ranks.gather_all(std::vector{fastest});
  return std::max_element(all.begin(), all.end())->place;
}

}  // namespace swarf
