#include "solver/solver_parameters.h"

#include "contact/friction_laws.h"

namespace swarf {

void declare_time_integration(const Section& solver, TimeIntegration& integration, ImplicitControls& controls,
                              const std::string& default_name) {
  solver.add(
      "Time integration", integration,
      Choice<TimeIntegration>(
          {{"explicit", TimeIntegration::explicit_steps}, {"implicit", TimeIntegration::implicit_steps}}, default_name),
      "How the motion is advanced in time.");
  const Section implicit =
      solver.only_if(integration == TimeIntegration::implicit_steps, "Time integration", "implicit");
  const ImplicitControls usual;
  implicit.add("Inertia", controls.has_inertia, Flag{usual.has_inertia},
               "Whether mass resists acceleration. If not, the body is in equilibrium at every step.");
  implicit.add("Tolerance", controls.tolerance, Number{usual.tolerance}, between(1e-14, 0.01),
               "A step has converged when the residual force is this share of the forces that act.");
  implicit.add("Most iterations", controls.most_iterations, Count{usual.most_iterations}, between(1, 1000),
               "Newton iterations after which a step is cut back.");
}

void declare_hourglass_control(const Section& solver, double& stiffness, double default_stiffness,
                               std::optional<double>& strength, const std::string& automatic) {
  solver.add("Hourglass stiffness", stiffness, Number{default_stiffness}, between(0, 5),
             "Stiffness against the elements' zero-energy mode, in shear moduli.");
  solver.add("Hourglass strength", strength, Number{"automatic"}, between(0, 2),
             "Largest force against that mode, as a share of the element's plastic strength in bending. By default " +
                 automatic + ".");
}

void declare_bulk_viscosity(const Section& solver, double& viscosity) {
  solver.add("Bulk viscosity", viscosity, Number{0.06}, between(0, 1),
             "Damping of pressure waves, as about the share of critical damping at the highest frequency.");
}

void declare_distortion_deletion(const Section& separation, bool& delete_distorted) {
  separation.add("Delete distorted elements", delete_distorted, Flag{true},
                 "Whether an element that is crushed or drawn out beyond use is deleted. If not, it stops the run.");
}

void declare_contact(const Section& contact, ContactLaw& law, const UsualContact& usual) {
  contact.add("Friction coefficient", law.friction_coefficient, Number{0.5}, at_least(0).usually(0, 2),
              "Coulomb's coefficient, on the tool and where the work touches itself. A library material has its own.");
  std::optional<double> factor;
  contact.add("Shear limit factor", factor, Number{"automatic"}, above(0).at_most(1),
              "Friction stress is at most this share of the local yield stress in shear. By default it is 1 with "
              "remeshing or a Shear factor, and else 0.8, which spares the elements on the tool.");
  law.shear_limit_factor = factor.value_or(contact.has("Shear factor") ? 1 : usual.shear_limit_factor);
  std::optional<double> shear_limit;
  contact.add("Shear limit", shear_limit, Stress{"none"}, above(0), "A fixed upper limit to the friction stress.");
  law.shear_limit = shear_limit.value_or(law.shear_limit);
  declare_friction_law(contact, law);
  std::optional<double> conductance;
  contact.add("Conductance", conductance, Conductance{"automatic"}, at_least(0),
              "Heat flux into the tool per degree of difference across the contact. By default it is 10000 kW/(m^2 K) "
              "for a conducting tool, since clean metal that seizes on it is in almost perfect contact; and 20 kW/(m^2 "
              "K) for one of fixed temperature, where it stands for the whole tool.");
  law.conductance = conductance.value_or(usual.tool_conducts ? 1e7 : 2e4);
  std::optional<double> share;
  contact.add(
      "Friction heat into work", share, Number{"automatic"}, between(0, 1),
      "A fixed share of the friction heat for the chip and work; the rest enters the tool. By default a cut has none: "
      "the heat arises in the work's surface, and the tool takes what the temperatures drive across the contact. "
      "In a general analysis it is 0.8.");
  law.friction_heat_into_work = share.value_or(usual.friction_heat_into_work);
}

void declare_history_interval(const Section& output, std::optional<double>& interval, const std::string& automatic) {
  output.add("History interval", interval, Time{"automatic"}, above(0),
             "Simulated time per row of history.csv; by default " + automatic + ".");
}

void declare_field_output(const Section& output, bool& write_fields, std::optional<double>& interval) {
  output.add("Fields", write_fields, Flag{true}, "Whether to write a series of fields. The last is always written.");
  output.add("Field interval", interval, Time{"automatic"}, above(0),
             "Simulated time between frames for ParaView; by default there are about 40.");
}

}  // namespace swarf
