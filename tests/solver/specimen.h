#pragma once

#include "solver/explicit/explicit_solver.h"
#include "solver/explicit/stable_step.h"
#include "solver/stress.h"
#include "tests/materials/material_case.h"
#include "tests/support/block_mesh.h"

namespace swarf {

/// A steel with round constants, for comparison with closed forms.
namespace steel {
constexpr double density = 8000;
constexpr double specific_heat = 500;
constexpr double heat_capacity = density * specific_heat;
constexpr double yield_stress = 500e6;
constexpr double shear_modulus = 80e9;
constexpr double bulk_modulus = 200e9 / 1.5;
constexpr double room_temperature = 293.15;
}  // namespace steel

inline SolverSettings settings_for(const MaterialCase& read, double size, double step) {
  SolverSettings settings;
  settings.material = read.material;
  settings.damage = read.damage;
  settings.stabilisation = {0.1, 0.1, 0.06};
  settings.initial_temperature = steel::room_temperature;
  settings.time_step = step;
  settings.element_size = size;
  settings.typical_speed = 1;
  return settings;
}

inline SolverSettings steel_settings(double size, double step, const Settings& changes = {}) {
  Settings all{"Workpiece/Density=8000 kg/m^3",     "Workpiece/Elastic modulus=200 GPa",
               "Workpiece/Poisson ratio=0.25",      "Workpiece/Specific heat=500 J/(kg K)",
               "Workpiece/Conductivity=40 W/(m K)", "Workpiece/Thermal expansion=0 1/K",
               flow("Model=ideal plastic"),         flow("Yield stress=500 MPa")};
  for (const std::string& change : changes) {
    std::erase_if(all, [&](const std::string& old) { return old.starts_with(change.substr(0, change.find('='))); });
    all.push_back(change);
  }
  return settings_for(read_material("AISI 4140", all), size, step);
}

/// Prescribes the velocity of every node, as (xx x + xy y, 0) from where it starts.
inline auto driven(double xx, double xy) {
  return [=](Node& node) {
    node.velocity = {xx * node.position.x + xy * node.position.y, 0};
    node.holds = {true, true, false};
  };
}

inline void advance_to(Solver& solver, double time) {
  while (solver.time() < time * (1 - 1e-9)) solver.advance_cycle();
}

inline ElementState first_element(const ExplicitSolver& solver) { return gathered(solver.mesh()).elements.at(0).state; }

}  // namespace swarf
