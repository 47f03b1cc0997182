#pragma once

#include <memory>
#include <optional>

#include "contact/contact.h"
#include "materials/material.h"
#include "solver/loading.h"

namespace swarf {

/// Keeps one-point elements free of zero-energy modes and of ringing.
struct Stabilisation {
  double hourglass_stiffness = 0;  ///< in shear moduli
  double hourglass_strength = 0;   ///< in flow stresses
  double bulk_viscosity = 0;       ///< in bulk moduli times steps; explicit only
};

/// On all free faces that do not touch a tool.
struct Convection {
  double coefficient = 0;
  double ambient_temperature = 0;
};

enum class TimeIntegration { explicit_steps, implicit_steps };

struct ImplicitControls {
  bool has_inertia = false;
  double tolerance = 1e-6;  ///< of the residual force, over the norm of the forces that act
  int most_iterations = 25;
  int most_cutbacks = 10;  ///< halvings of the longest step
};

struct SolverSettings {
  Material material;
  Damage damage;  ///< with no criterion, nothing fails
  ContactLaw contact;
  Convection convection;
  Stabilisation stabilisation;
  std::optional<double> crack_lead;  ///< if set, an element softens only within this distance of a tool
  bool delete_distorted = true;
  double initial_temperature = 0;
  double time_step = 0;     ///< explicit: the step; implicit: the longest step, which is also a cycle
  double element_size = 0;  ///< of the smallest
  double typical_speed = 0;
  TimeIntegration integration = TimeIntegration::explicit_steps;
  ImplicitControls implicit{};
  Geometry geometry = Geometry::plane_strain;
  double conduction_step = HUGE_VAL;  ///< a longer explicit step conducts heat in stages
  int coarseness = 1;                 ///< the step and the element size are at first this many times those above
  std::shared_ptr<const Loading> loading = std::make_shared<Loading>();
};

}  // namespace swarf
