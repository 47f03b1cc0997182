#include "theory/lumped_identification.h"

#include <cmath>
#include <vector>

namespace swarf {

LumpedModel identify(LumpedModel model, const SteadyCuts& cuts, double temperature_lag) {
  const auto& [slowest, slow, fast, fastest] = cuts;
  std::vector<Table::Point> points{{slow.temperature, slow.force}, {fast.temperature, fast.force}};
  if (slowest.temperature < slow.temperature) points.insert(points.begin(), {slowest.temperature, slowest.force});
  if (fastest.temperature > fast.temperature) points.push_back({fastest.temperature, fastest.force});
  model.force = Table(points);

  // A real chip carries off more heat the faster it goes. With θ0 held at the work's temperature, a constant H would
  // make the temperature far too sensitive to speed.
  model.heat_transfer = (fast.force * fast.speed - slow.force * slow.speed) / (fast.temperature - slow.temperature);
  model.ambient_temperature = slow.temperature - slow.force * slow.speed / model.heat_transfer;

  // tan(lag) = ω / λ, and λ is inversely proportional to C M.
  model.heat_capacity = 1;
  model.heat_capacity = find_equilibrium(model).relaxation_rate * std::tan(temperature_lag) / model.angular_frequency();
  return model;
}

}  // namespace swarf
