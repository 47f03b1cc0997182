#pragma once

#include "base/parameters.h"
#include "solver/solver_settings.h"
#include "studies/general/boundaries.h"
#include "studies/general/mesh_choice.h"
#include "studies/general/probes.h"
#include "studies/general/rigid_tools.h"

namespace swarf {

enum class Physics { thermomechanical, transient_conduction, steady_conduction };

/// A general case as its user gave it, in SI. An empty optional is left to `plan_general`.
struct GeneralSettings {
  Physics physics = Physics::thermomechanical;
  double thickness = 1;  ///< multiplies forces and energies; 1 for a ring
  double duration = 1;   ///< a steady state is reached in one step of this length
  SolverSettings solver;
  std::optional<double> time_step;
  Vec2 initial_velocity;
  Loading body_loads;
  Prescriptions body_prescriptions;

  MeshChoice mesh;
  std::vector<BoundaryChoice> boundaries;
  std::vector<ToolChoice> tools;
  std::vector<ProbeChoice> probes;

  std::optional<double> history_interval;
  std::optional<double> field_interval;
  bool write_fields = true;

  bool deforms() const { return physics == Physics::thermomechanical; }
  bool is_explicit() const { return deforms() && solver.integration == TimeIntegration::explicit_steps; }
  bool has_inertia() const { return is_explicit() || solver.implicit.has_inertia; }
};

GeneralSettings declare_general_settings(Parameters& parameters, const Section& root);

}  // namespace swarf
