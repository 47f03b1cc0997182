#include "studies/heating/simulated_heat.h"

#include <algorithm>
#include <cmath>

#include "cutting/cut_plan.h"
#include "io/csv_writer.h"
#include "studies/nested_cut.h"

namespace swarf {
namespace {

using ForcePerWidth = QuantityOf<"force per width", "N/m, N/mm">;

/// Nearer the axis than this, a face cut takes the slowest cut's values.
constexpr double most_halvings = 4;

/// As near as ten digits in a file allow.
bool is_same_value(double a, double b) { return std::abs(a - b) <= 1e-8 * std::abs(b) + 1e-12; }

auto find_cut(std::vector<SimulatedCut>& cuts, double speed, double temperature) {
  return std::ranges::find_if(cuts, [&](const SimulatedCut& cut) {
    return is_same_value(cut.speed, speed) && is_same_value(cut.incoming_temperature, temperature);
  });
}

SimulatedCut simulate_cut(CutSettings cut, double speed, double temperature, const std::string& folder,
                          RunContext& context) {
  if (temperature >= cut.material.melting_temperature.value_or(HUGE_VAL) || temperature <= 0) {
    throw RunError("The next cut would be at " + show(temperature, "degC") +
                   ", where the material has no law. Cool the part, or lower Heating/Temperature step.");
  }
  cut.cutting_speed = speed;
  cut.initial_temperature = temperature;
  const CutResult result = run_nested_cut(cut, folder, context, "Raise Process/Length of cut.");
  const PassLoad load{profiles_of(result).heated_layers(), result.steady.cutting_force / cut.width_of_cut,
                      result.steady.thrust_force / cut.width_of_cut};
  context.console.say(folder + ": at " + show(speed, "m/min") + " and " + show(temperature, "degC") + " the force is " +
                      show(load.cutting_force * cut.width_of_cut, "N") + ", and " +
                      show(total_heat_per_area(load.layers), "kJ/m^2") + " stay in the work.");
  return {speed, temperature, load};
}

struct LatticeWeight {
  double point = 0;
  double weight = 0;
};

/// The whole numbers on both sides, or one if the other would hardly count.
std::vector<LatticeWeight> neighbours_of(double position) {
  if (std::abs(position - std::round(position)) < 1e-3) return {{std::round(position), 1}};
  const double below = std::floor(position);
  return {{below, 1 - (position - below)}, {below + 1, position - below}};
}

}  // namespace

Columns simulated_cut_columns() {
  return {{{"speed", Speed{}},
           {"temperature", Temperature{}},
           {"feed", Length{}},
           {"rake", Angle{}},
           {"cutting force", ForcePerWidth{}},
           {"thrust force", ForcePerWidth{}},
           {"from", Length{}, false, at_least(0)},
           {"to", Length{}, false, at_least(0)},
           {"heat", EnergyPerArea{}}}};
}

std::vector<SimulatedCut> matching_earlier_cuts(const HeatingSettings& settings) {
  std::vector<SimulatedCut> cuts;
  if (settings.earlier_cuts.empty()) return cuts;
  const double rake = plan_cut(settings.cut.value()).rake_angle;
  for (const DataTable::Row& row : settings.earlier_cuts.rows()) {
    if (!is_same_value(row[2], settings.part.feed) || !is_same_value(row[3], rake)) continue;
    auto cut = find_cut(cuts, row[0], row[1]);
    if (cut == cuts.end()) cut = cuts.insert(cut, {row[0], row[1], {{}, row[4], row[5]}});
    // Joined files may hold one cut twice.
    const bool is_repeated = std::ranges::count(cut->load.layers, row[6], &HeatedLayer::from) > 0;
    if (!is_repeated) cut->load.layers.push_back({row[6], row[7], row[8]});
  }
  return cuts;
}

PassLoad simulated_load(const HeatingSettings& settings, double speed, double incoming_temperature,
                        std::vector<SimulatedCut>& known, RunContext& context) {
  const TurnedPart& part = settings.part;
  PassLoad mean;
  for (const LatticeWeight halvings : neighbours_of(std::min(std::log2(part.cutting_speed / speed), most_halvings))) {
    for (const LatticeWeight steps :
         neighbours_of((incoming_temperature - part.initial_temperature) / settings.temperature_step)) {
      const double its_speed = part.cutting_speed / std::exp2(halvings.point);
      const double its_temperature = part.initial_temperature + steps.point * settings.temperature_step;
      auto cut = find_cut(known, its_speed, its_temperature);
      if (cut == known.end()) {
        const std::string folder = "cut-" + std::to_string(known.size() + 1);
        cut = known.insert(cut, simulate_cut(settings.cut.value(), its_speed, its_temperature, folder, context));
        write_simulated_cuts(settings, known, context);
      }
      const double weight = halvings.weight * steps.weight;
      mean.cutting_force += weight * cut->load.cutting_force;
      mean.thrust_force += weight * cut->load.thrust_force;
      for (const auto& [from, to, heat] : cut->load.layers) {
        mean.layers.push_back({from, to, settings.heat_factor * weight * heat});
      }
    }
  }
  return mean;
}

void write_simulated_cuts(const HeatingSettings& settings, const std::vector<SimulatedCut>& cuts,
                          const RunContext& context) {
  CsvWriter file(context.outputs, "cuts.csv",
                 {"speed [m/s]", "temperature [K]", "feed [m]", "rake [rad]", "cutting force [N/m]",
                  "thrust force [N/m]", "from [m]", "to [m]", "heat [J/m^2]"});
  const double rake = plan_cut(settings.cut.value()).rake_angle;
  for (const auto& [speed, temperature, load] : cuts) {
    for (const auto& [from, to, heat] : load.layers) {
      file.add_row(std::array{speed, temperature, settings.part.feed, rake, load.cutting_force, load.thrust_force, from,
                              to, heat});
    }
  }
  file.flush();
}

}  // namespace swarf
