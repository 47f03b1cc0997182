#include "solver/explicit/applied_loads.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "materials/wide_vectors.h"
#include "solver/explicit/stable_step.h"

namespace swarf {
namespace {

using N = NodeField;

/// Where the nodes will be after a time, if they keep their velocities.
std::vector<Vec2> positions_ahead(const FlatMesh& mesh, double ahead) {
  std::vector<Vec2> positions(mesh.nodes.count());
  for (int node = 0; node < mesh.nodes.count(); ++node)
    positions[node] = mesh.position(node) + ahead * mesh.velocity(node);
  return positions;
}

Vec2 force_from_elements(const FlatMesh& mesh, int node) {
  Vec2 force;
  for (int slot = 0; slot < mesh.corners_of_node.slots(); ++slot) {
    const int corner = mesh.corners_of_node.at(node, slot);
    force += {mesh.corners[CornerField::first][corner], mesh.corners[CornerField::second][corner]};
  }
  return force;
}

/// Without branches, since a cut asks this of every node in every cycle only to hear no.
bool any_held_node_moves(const FlatMesh& mesh) {
  const FlatArrays<N>& nodes = mesh.nodes;
  const Block speeds = evaluate_with_wide_vectors([&] {
    Block sum(0.0);
    for (int first = 0; first < nodes.count(); first += block_size) {
      sum = by_lane([&](std::size_t lane) {
        const std::size_t n = first + lane;
        return sum[lane] + (1 - nodes[N::free_x][n]) * std::abs(nodes[N::velocity_x][n]) +
               (1 - nodes[N::free_y][n]) * std::abs(nodes[N::velocity_y][n]);
      });
    }
    return sum;
  });
  return std::ranges::any_of(speeds.lanes, [](double speed) { return speed != 0; });
}

}  // namespace

AppliedLoads::AppliedLoads(const SolverSettings& settings, const LocalMesh& mesh)
    : loading_(*settings.loading, mesh, settings.geometry, SideShares::equal),
      boundary_count_(settings.loading->boundaries.size()),
      dt_(settings.time_step) {}

AppliedLoads::Forces AppliedLoads::forces_at(const FlatMesh& mesh, double time, double ahead) const {
  Forces forces{std::vector<Vec2>(mesh.nodes.count()), std::vector<ExactSum>(2 * boundary_count_)};
  loading_.add_forces(time + ahead, positions_ahead(mesh, ahead), forces.on_nodes, forces.by_boundary);
  return forces;
}

void AppliedLoads::begin_cycle(const FlatMesh& mesh, double time) {
  const double duration = steps_per_cycle * dt_;
  if (loading_.has_forces()) {
    first_ = last_.on_nodes.empty() ? forces_at(mesh, time, 0) : std::move(last_);
    last_ = forces_at(mesh, time, duration);
  }
  if (loading_.has_heat_loads()) {
    heat_loads_.assign(mesh.nodes.count(), {});
    loading_.add_heat_loads(time + duration / 2, positions_ahead(mesh, duration / 2), heat_loads_);
  }
  choose_nodes(mesh, time + duration);
}

void AppliedLoads::choose_nodes(const FlatMesh& mesh, double end_time) {
  const std::array targets{loading_.positions(0, end_time), loading_.positions(1, end_time)};
  std::array<std::size_t, 2> next{};
  nodes_.clear();
  if (!loading_.has_forces() && targets[0].empty() && targets[1].empty() && !any_held_node_moves(mesh)) return;
  for (int node = 0; node < mesh.nodes.count(); ++node) {
    LoadedNode loaded{node};
    bool is_loaded = loading_.has_forces() && (first_.on_nodes[node] != Vec2{} || last_.on_nodes[node] != Vec2{});
    for (int axis = 0; axis < 2; ++axis) {
      const auto along = axis == 0 ? &Vec2::x : &Vec2::y;
      if (next[axis] < targets[axis].size() && targets[axis][next[axis]].node == node) {
        const LocalLoading::Value& target = targets[axis][next[axis]++];
        loaded.boundaries[axis] = target.boundary;
        loaded.prescribed_velocity.*along = (target.value - mesh.position(node).*along) / (steps_per_cycle * dt_);
        is_loaded = true;
      } else if (mesh.nodes[axis == 0 ? N::free_x : N::free_y][node] == 0 && mesh.velocity(node).*along != 0) {
        is_loaded = true;
      }
    }
    if (is_loaded && mesh.topology.owns_node(node) && mesh.nodes[N::mass][node] > 0) nodes_.push_back(loaded);
  }
}

void AppliedLoads::note_velocities(const FlatMesh& mesh) {
  for (LoadedNode& loaded : nodes_) loaded.last_velocity = mesh.velocity(loaded.node);
}

void AppliedLoads::push(FlatMesh& mesh, int step_in_cycle) {
  const double share = static_cast<double>(step_in_cycle) / steps_per_cycle;
  for (LoadedNode& loaded : nodes_) {
    const int n = loaded.node;
    if (loading_.has_forces()) loaded.impulse = dt_ * ((1 - share) * first_.on_nodes[n] + share * last_.on_nodes[n]);
    mesh.nodes[N::velocity_x][n] += mesh.nodes[N::inverse_mass_x][n] * loaded.impulse.x;
    mesh.nodes[N::velocity_y][n] += mesh.nodes[N::inverse_mass_y][n] * loaded.impulse.y;
    if (loaded.boundaries[0] >= 0) mesh.nodes[N::velocity_x][n] = loaded.prescribed_velocity.x;
    if (loaded.boundaries[1] >= 0) mesh.nodes[N::velocity_y][n] = loaded.prescribed_velocity.y;
  }
}

void AppliedLoads::measure(const FlatMesh& mesh, const Contact& contact) {
  if (nodes_.empty()) return;
  // Only the entries of loaded nodes are read, so only those are cleared.
  contact_impulses_.resize(mesh.nodes.count());
  for (const LoadedNode& loaded : nodes_) contact_impulses_[loaded.node] = {};
  contact.add_impulses(contact_impulses_);
  for (LoadedNode& loaded : nodes_) {
    const int n = loaded.node;
    const Vec2 velocity = mesh.velocity(n);
    const Vec2 held{1 - mesh.nodes[N::free_x][n], 1 - mesh.nodes[N::free_y][n]};
    Vec2 reaction;
    if (held != Vec2{}) {
      const Vec2 missing = mesh.nodes[N::mass][n] * (velocity - loaded.last_velocity) -
                           dt_ * force_from_elements(mesh, n) - loaded.impulse - contact_impulses_[n];
      reaction = {held.x * missing.x, held.y * missing.y};
    }
    loaded.reaction += reaction;
    // In central differences an impulse does its work at the mean of the velocities before and after the step.
    loaded.work += 0.5 * dot(loaded.impulse + reaction, velocity + loaded.last_velocity);
  }
}

void AppliedLoads::add_heat(FlatMesh& mesh, double interval) const {
  for (int node = 0; node < static_cast<int>(heat_loads_.size()); ++node) {
    const HeatLoad& load = heat_loads_[node];
    const double temperature = mesh.nodes[N::temperature][node];
    // A node may cover only half of the way to its surroundings' temperature, or it would overshoot.
    const double stable_transfer = 0.5 * mesh.nodes[N::heat_capacity][node];
    const double transfer = interval * (load.conductance + 4 * load.radiance * temperature * temperature * temperature);
    if (stable_transfer == 0) continue;
    const double heat = interval * load.at(temperature) * stable_transfer / std::max(transfer, stable_transfer);
    mesh.nodes[N::heat][node] += heat;
    mesh.nodes[N::heat_lost][node] -= heat;
  }
}

void AppliedLoads::set_temperatures(FlatMesh& mesh, const Table& specific_heat, double time) const {
  for (const auto& [node, boundary, temperature] : loading_.temperatures(time)) {
    const double before = std::exchange(mesh.nodes[N::temperature][node], temperature);
    mesh.nodes[N::heat_lost][node] -= mesh.nodes[N::physical_mass][node] * specific_heat.integral(before, temperature);
  }
}

void AppliedLoads::end_cycle(Bookkeeper& bookkeeper) {
  for (LoadedNode& loaded : nodes_) bookkeeper.book(&Balance::boundary_work, std::exchange(loaded.work, 0));
}

std::vector<Vec2> AppliedLoads::boundary_forces(const Communicator& ranks) const {
  std::vector<Vec2> forces(boundary_count_);
  if (forces.empty()) return forces;
  const auto add = [&](std::vector<ExactSum> sums, double factor) {
    sums.resize(2 * boundary_count_);
    ExactSum::join(sums, ranks);
    for (std::size_t b = 0; b < boundary_count_; ++b)
      forces[b] += factor * Vec2{sums[2 * b].value(), sums[2 * b + 1].value()};
  };
  std::vector<ExactSum> reactions(2 * boundary_count_);
  for (const LoadedNode& loaded : nodes_) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (loaded.boundaries[axis] < 0) continue;
      const auto boundary = static_cast<std::size_t>(loaded.boundaries[axis]);
      reactions[2 * boundary + axis].add(axis == 0 ? loaded.reaction.x : loaded.reaction.y);
    }
  }
  constexpr double mean_share = 0.5 * (steps_per_cycle - 1) / steps_per_cycle;
  add(std::move(reactions), 1 / (steps_per_cycle * dt_));
  add(first_.by_boundary, 1 - mean_share);
  add(last_.by_boundary, mean_share);
  return forces;
}

}  // namespace swarf
