#pragma once

#include <array>

#include "contact/contact.h"

namespace swarf {

/// Where mass, momentum, energy and heat have gone since the start, per unit width and over all ranks.
/// Each term is measured on its own, so the two errors are real checks.
struct Balance {
  ContactTotals contact;
  OscillatorEnergy oscillator;

  double initial_energy = 0;  ///< kinetic and elastic
  double initial_heat = 0;    ///< of the parts that start above the initial temperature
  double initial_cold = 0;    ///< the heat lacking in those that start below it

  double boundary_work = 0;  ///< of reactions, tractions and body forces
  double plastic_work = 0;
  double hourglass_work = 0;
  double viscous_work = 0;
  double thermal_work = 0;    ///< put into elastic energy by expansion and by changing moduli
  double elastic_energy = 0;  ///< with that of removed elements
  double kinetic_energy = 0;  ///< with that of removed mass, and without that of added mass
  double momentum_x = 0;      ///< likewise

  double plastic_heat = 0;
  double heat_in_work = 0;  ///< above the initial temperature
  double heat_carried_off = 0;
  double deleted_heat = 0;          ///< the part of that in deleted elements
  double heat_to_surroundings = 0;  ///< less what boundaries and heat sources have put in

  double mass = 0;        ///< physical, of the elements that exist now
  double added_mass = 0;  ///< by mass scaling, to those elements
  double retired_mass = 0;
  double deleted_mass = 0;
  double elements = 0;
  double failed_elements = 0;
  double distorted_elements = 0;
  double element_steps = 0;

  long newton_iterations = 0;
  long cutbacks = 0;

  double peak_temperature = 0;  ///< now

  /// Done by the machine, on the work and on the tool's spring.
  double drive_work() const { return contact.tool_work + oscillator.work_received; }
  double energy_put_in() const { return drive_work() + boundary_work + thermal_work + initial_energy; }
  double numerical_damping() const { return viscous_work + contact.impact_loss; }
  double heat_generated() const { return plastic_heat + contact.friction_work; }

  /// Shares of the energy put in and of the heat generated that no term accounts for.
  double energy_error() const;
  double heat_error() const;
};

/// The entries to which each rank adds its own share.
inline constexpr std::array summed_entries{
    &Balance::boundary_work,    &Balance::plastic_work,         &Balance::hourglass_work,
    &Balance::viscous_work,     &Balance::thermal_work,         &Balance::elastic_energy,
    &Balance::kinetic_energy,   &Balance::momentum_x,           &Balance::heat_in_work,
    &Balance::heat_carried_off, &Balance::heat_to_surroundings, &Balance::mass,
    &Balance::retired_mass,     &Balance::deleted_mass,         &Balance::elements,
    &Balance::failed_elements,  &Balance::distorted_elements,   &Balance::element_steps,
    &Balance::added_mass,       &Balance::initial_heat,         &Balance::initial_cold,
    &Balance::deleted_heat};

}  // namespace swarf
