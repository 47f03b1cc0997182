#pragma once

#include <optional>
#include <string>

#include "base/section.h"
#include "solver/solver_settings.h"

// The parameters that every analysis with a mesh has. `automatic` says in words what that default is.
namespace swarf {

/// Time integration, and the controls of the implicit solver.
void declare_time_integration(const Section& solver, TimeIntegration& integration, ImplicitControls& controls,
                              const std::string& default_name);

void declare_hourglass_control(const Section& solver, double& stiffness, double default_stiffness,
                               std::optional<double>& strength, const std::string& automatic);
void declare_bulk_viscosity(const Section& solver, double& viscosity);
void declare_distortion_deletion(const Section& separation, bool& delete_distorted);

/// What `automatic` means in the subsection Contact.
struct UsualContact {
  bool tool_conducts = false;
  double shear_limit_factor = 0.8;
  double friction_heat_into_work = 0.8;
};
void declare_contact(const Section& contact, ContactLaw& law, const UsualContact& usual = {});

void declare_history_interval(const Section& output, std::optional<double>& interval, const std::string& automatic);
void declare_field_output(const Section& output, bool& write_fields, std::optional<double>& interval);

}  // namespace swarf
