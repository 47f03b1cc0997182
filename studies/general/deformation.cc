#include <cmath>

#include "mesh/exact_sum.h"
#include "solver/solver.h"
#include "solver/solver_archive.h"
#include "studies/general/simulation.h"

namespace swarf {
namespace {

class Deformation : public Simulation {
 public:
  Deformation(const GeneralSettings& settings, const GeneralPlan& plan, const Communicator& ranks)
      : settings_(settings),
        plan_(plan),
        ranks_(ranks),
        solver_(make_solver(plan.solver, plan.tools, first_state(settings, plan, ranks), ranks)),
        force_sums_(plan.tools.size() + settings.boundaries.size()) {}

  void advance() override {
    solver_->advance_cycle();
    // Explicit forces ring, so a row has their mean.
    if (!settings_.is_explicit()) forget_forces();
    const Loads loads = solver_->loads();
    auto sum = force_sums_.begin();
    for (const Vec2 force : loads.on_tools) *sum++ += force;
    for (const Vec2 force : loads.from_boundaries) *sum++ += force;
    ++summed_cycles_;
  }

  double time() const override { return solver_->time(); }
  long steps() const override { return solver_->steps(); }
  LocalMesh mesh() const override { return solver_->mesh(); }
  std::span<const Tool> tools() const override { return solver_->tools(); }
  void check() const override { solver_->check(balance_); }

  Readings measure() override {
    balance_ = solver_->balance();
    Readings readings = forces();
    forget_forces();
    for (const auto& [key, value] : energies()) readings.emplace_back(key, settings_.thickness * value);
    readings.emplace_back("deleted_elements", balance_.failed_elements + balance_.distorted_elements);
    return readings;
  }

  void summarise(Summary& summary) const override {
    const double strain_work = balance_.plastic_work + balance_.elastic_energy + balance_.hourglass_work;
    summary.set("energy_error", balance_.energy_error());
    summary.set("heat_error", balance_.heat_error());
    summary.set("hourglass_energy", strain_work > 0 ? balance_.hourglass_work / strain_work : 0);
    summary.set("largest_penetration_m", balance_.contact.largest_penetration);
    summary.set("element_steps", std::lround(balance_.element_steps));
    if (settings_.is_explicit()) summary.set("added_mass", added_mass());

    const auto warn_above = [&](const char* key, double limit, const std::string& what, const std::string& cure) {
      const double value = summary.number(key).value_or(0);
      if (value > limit) summary.warn(what + " is " + show_percent(value) + ". " + cure);
    };
    warn_above("energy_error", 0.01, "The energy error", "Lower Solver/Time step.");
    warn_above("heat_error", 0.01, "The heat error", "Lower Solver/Time step.");
    warn_above("hourglass_energy", 0.03, "The share of the work spent on hourglass control", "Refine the mesh.");
    warn_above("added_mass", 0.01, "The mass that was added to keep the step stable",
               "Lower Solver/Time step if inertia matters.");
    if (!plan_.tools.empty() && balance_.contact.normal_impulse == 0) {
      summary.warn("No tool touched the work. Check each tool's Position and Displacement.");
    }
  }

  bool can_be_saved() const override { return solver_->can_be_saved(); }

  void keep(Archive& archive) override {
    archive.keep("solver", *solver_);
    archive.keep("last_balance", balance_);
    archive.keep("force_sums", force_sums_);
    archive.keep("summed_cycles", summed_cycles_);
  }

 private:
  void forget_forces() {
    std::ranges::fill(force_sums_, Vec2{});
    summed_cycles_ = 0;
  }

  Readings forces() const {
    Readings readings;
    auto sum = force_sums_.begin();
    const auto add_force = [&](const std::string& prefix) {
      const Vec2 force = settings_.thickness / std::max(1, summed_cycles_) * *sum++;
      append(readings, {{"force_x_N", force.x}, {"force_y_N", force.y}}, prefix);
    };
    for (std::size_t i = 0; i < plan_.tools.size(); ++i) {
      const std::string prefix = "tool_" + settings_.tools[i].name + '_';
      const Vec2 moved = tools()[i].position - plan_.tools[i].position;
      add_force(prefix);
      append(readings, {{"displacement_x_m", moved.x}, {"displacement_y_m", moved.y}}, prefix);
    }
    for (const Boundary& boundary : plan_.solver.loading->boundaries) add_force("boundary_" + boundary.name + '_');
    return readings;
  }

  Readings energies() const {
    return {{"tool_work_J", balance_.drive_work()},
            {"boundary_work_J", balance_.boundary_work},
            {"thermal_expansion_work_J", balance_.thermal_work},
            {"plastic_work_J", balance_.plastic_work},
            {"friction_work_J", balance_.contact.friction_work},
            {"elastic_energy_J", balance_.elastic_energy},
            {"kinetic_energy_J", balance_.kinetic_energy},
            {"hourglass_energy_J", balance_.hourglass_work},
            {"numerical_damping_J", balance_.numerical_damping()},
            {"heat_generated_J", balance_.heat_generated()},
            {"heat_in_work_J", balance_.heat_in_work},
            {"heat_carried_off_J", balance_.heat_carried_off},
            {"heat_to_tool_J", balance_.contact.heat_to_tool},
            {"heat_to_surroundings_J", balance_.heat_to_surroundings}};
  }

  /// As a share of the physical mass.
  double added_mass() const {
    const LocalMesh now = mesh();
    ExactSum added;
    for (int element = 0; element < now.topology.element_count(); ++element) {
      if (now.deleted[element] || !now.topology.owns_element(element)) continue;
      const ElementState& state = now.elements[element];
      added.add(std::max(0.0, state.mass - plan_.solver.material.density * state.volume));
    }
    ExactSum::join({&added, 1}, ranks_);
    return added.value() / balance_.mass;
  }

  const GeneralSettings& settings_;
  const GeneralPlan& plan_;
  Communicator ranks_;
  std::unique_ptr<Solver> solver_;
  Balance balance_;
  std::vector<Vec2> force_sums_;  ///< on the tools, then from the boundaries
  int summed_cycles_ = 0;
};

}  // namespace

std::unique_ptr<Simulation> make_deformation(const GeneralSettings& settings, const GeneralPlan& plan,
                                             const Communicator& ranks) {
  return std::make_unique<Deformation>(settings, plan, ranks);
}

}  // namespace swarf
