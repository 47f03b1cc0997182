#include <cmath>

#include "mesh/mesh_archive.h"
#include "solver/heat/heat_solver.h"
#include "solver/local_loading.h"
#include "studies/general/simulation.h"

namespace swarf {
namespace {

class Conduction : public Simulation {
 public:
  Conduction(const GeneralSettings& settings, const GeneralPlan& plan, const Communicator& ranks)
      : solver_settings_(plan.solver),
        thickness_(settings.thickness),
        ranks_(ranks),
        mesh_(first_state(settings, plan, ranks)),
        loading_(*plan.solver.loading, mesh_, plan.solver.geometry),
        solver_(mesh_.topology, plan.solver.geometry, plan.solver.material, ranks),
        masses_(mesh_.nodes.size()) {
    for (const Node& node : mesh_.nodes) positions_.push_back(node.position);
    for (int element = 0; element < mesh_.topology.element_count(); ++element) {
      for (const int node : mesh_.topology.corners[element]) {
        if (mesh_.topology.owns_node(node))
          masses_[node] += plan.solver.material.density * mesh_.elements[element].volume / 4;
      }
    }
  }

  void advance() override {
    const double step = solver_settings_.time_step;
    const double end = is_steady() ? 0 : time() + step;
    LocalMesh next = mesh_;
    double held_heat = 0;
    for (const auto& held : loading_.temperatures(end)) {
      double& temperature = next.nodes[held.node].temperature;
      held_heat += masses_[held.node] * solver_settings_.material.specific_heat.integral(temperature, held.value);
      temperature = held.value;
    }
    HeatLoads loads(next.nodes.size());
    loading_.add_heat_loads(end, positions_, loads);
    const HeatSolution solution = solver_.advance(next, loads, step);
    mesh_ = std::move(next);
    ++steps_;
    iterations_ += solution.iterations;
    most_linear_iterations_ = std::max(most_linear_iterations_, solution.most_linear_iterations);
    book(loads, held_heat / step - solution.power_to_holds);
  }

  double time() const override { return is_steady() ? 0 : static_cast<double>(steps_) * solver_settings_.time_step; }
  long steps() const override { return steps_; }
  LocalMesh mesh() const override { return mesh_; }

  Readings measure() override {
    Readings readings{{"power_from_loads_W", thickness_ * power_.from_loads},
                      {"power_from_held_temperatures_W", thickness_ * power_.from_holds}};
    if (is_steady()) return readings;
    append(readings, {{"heat_from_loads_J", thickness_ * heat_.from_loads},
                      {"heat_from_held_temperatures_J", thickness_ * heat_.from_holds},
                      {"heat_in_work_J", thickness_ * stored_}});
    return readings;
  }

  void summarise(Summary& summary) const override {
    const Inflow& inflow = is_steady() ? power_ : heat_;
    const double missing = inflow.from_loads + inflow.from_holds - (is_steady() ? 0 : stored_);
    // Between held temperatures alone, only the sum of the flows is known, which is 0 and gives no scale.
    if (!is_steady() || loading_.has_heat_loads()) {
      summary.set("heat_error", inflow.gross > 0 ? std::abs(missing) / inflow.gross : 0);
    }
    summary.set("heat_iterations", iterations_);
    summary.set("most_multigrid_iterations", long{most_linear_iterations_});
  }

  void keep(Archive& archive) override {
    std::vector<double> temperatures;
    for (const Node& node : mesh_.nodes) temperatures.push_back(node.temperature);
    keep_at_nodes(archive, "temperatures", mesh_.topology, temperatures, ranks_);
    for (std::size_t node = 0; node < temperatures.size(); ++node) mesh_.nodes[node].temperature = temperatures[node];
    archive.keep("power", power_);
    archive.keep("heat", heat_);
    archive.keep("stored", stored_);
    archive.keep("steps", steps_);
    archive.keep("iterations", iterations_);
    archive.keep("most_linear_iterations", most_linear_iterations_);
  }

 private:
  struct Inflow {
    double from_loads = 0;
    double from_holds = 0;
    double gross = 0;  ///< the scale of the error, since what enters may all leave again

    void keep(Archive& archive) {
      archive.keep("from_loads", from_loads);
      archive.keep("from_holds", from_holds);
      archive.keep("gross", gross);
    }
  };

  bool is_steady() const { return std::isinf(solver_settings_.time_step); }

  void book(const HeatLoads& loads, double own_power_from_holds) {
    const SolverSettings& settings = solver_settings_;
    std::array<double, 4> sums{0, own_power_from_holds, 0, 0};
    auto& [from_loads, from_holds, gross, stored] = sums;
    for (int node = 0; node < mesh_.topology.node_count(); ++node) {
      if (!mesh_.topology.owns_node(node)) continue;
      const double temperature = mesh_.nodes[node].temperature;
      from_loads += loads[node].at(temperature);
      gross += std::abs(loads[node].at(temperature));
      stored += masses_[node] * settings.material.specific_heat.integral(settings.initial_temperature, temperature);
    }
    for (const auto& others : ranks_.gather_all(std::vector{std::exchange(sums, {})})) {
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += others[i];
    }
    power_ = {from_loads, from_holds, gross + std::abs(from_holds)};
    stored_ = stored;
    if (is_steady()) return;
    heat_.from_loads += settings.time_step * power_.from_loads;
    heat_.from_holds += settings.time_step * power_.from_holds;
    heat_.gross += settings.time_step * power_.gross;
  }

  const SolverSettings& solver_settings_;
  double thickness_;
  Communicator ranks_;
  LocalMesh mesh_;
  LocalLoading loading_;
  HeatSolver solver_;
  std::vector<double> masses_;  ///< 0 for ghosts
  std::vector<Vec2> positions_;
  Inflow power_;
  Inflow heat_;
  double stored_ = 0;
  long steps_ = 0;
  long iterations_ = 0;
  int most_linear_iterations_ = 0;
};

}  // namespace

std::unique_ptr<Simulation> make_conduction(const GeneralSettings& settings, const GeneralPlan& plan,
                                            const Communicator& ranks) {
  return std::make_unique<Conduction>(settings, plan, ranks);
}

}  // namespace swarf
