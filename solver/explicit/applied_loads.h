#pragma once

#include <vector>

#include "contact/contact.h"
#include "solver/explicit/bookkeeper.h"
#include "solver/local_loading.h"
#include "solver/solver_settings.h"

namespace swarf {

/// Puts a Loading on the explicit solver's nodes, and measures the reactions, work and heat that go with it.
/// Motion and forces are evaluated at the ends of a cycle and are linear between; heat loads at its middle.
class AppliedLoads {
 public:
  AppliedLoads() = default;

  /// The settings' Loading must outlive this.
  AppliedLoads(const SolverSettings& settings, const LocalMesh& mesh);

  void begin_cycle(const FlatMesh& mesh, double time);

  /// In each step, in this order: before the elements accelerate the nodes, after it, and after contact.
  void note_velocities(const FlatMesh& mesh);
  void push(FlatMesh& mesh, int step_in_cycle);
  void measure(const FlatMesh& mesh, const Contact& contact);

  void add_heat(FlatMesh& mesh, double interval) const;
  void set_temperatures(FlatMesh& mesh, const Table& specific_heat, double time) const;

  void end_cycle(Bookkeeper& bookkeeper);

  /// Collective: the mean force from each boundary on the body in the last cycle.
  std::vector<Vec2> boundary_forces(const Communicator& ranks) const;

 private:
  /// An owned node that is loaded, driven, or held by a boundary.
  struct LoadedNode {
    int node = 0;
    std::array<int, 2> boundaries{-1, -1};  ///< that prescribe its motion along x and y
    Vec2 prescribed_velocity{};
    Vec2 last_velocity{};
    Vec2 impulse{};   ///< of the loads in this step
    Vec2 reaction{};  ///< as an impulse, in this cycle
    double work = 0;
  };

  struct Forces {
    std::vector<Vec2> on_nodes;
    std::vector<ExactSum> by_boundary;  ///< x and y in turn
  };

  Forces forces_at(const FlatMesh& mesh, double time, double ahead) const;
  void choose_nodes(const FlatMesh& mesh, double end_time);

  LocalLoading loading_;
  std::size_t boundary_count_ = 0;
  double dt_ = 0;
  Forces first_;
  Forces last_;
  HeatLoads heat_loads_;
  std::vector<LoadedNode> nodes_;
  std::vector<Vec2> contact_impulses_;
};

}  // namespace swarf
