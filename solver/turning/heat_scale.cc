#include "solver/turning/heat_scale.h"

#include <cmath>
#include <set>

namespace swarf {

HeatScale::HeatScale(const Material& material, double initial_temperature) {
  // The outermost knots carry the straight ends of the curve far beyond any real temperature.
  std::set<double> knots{-1e5, initial_temperature, 1e5};
  for (const Table* property : {&material.specific_heat, &material.conductivity}) {
    const std::vector<Table::Point>& points = property->points();
    constexpr int pieces = 16;
    for (std::size_t i = 1; i < points.size(); ++i) {
      for (int k = 0; k <= pieces; ++k) knots.insert(std::lerp(points[i - 1].x, points[i].x, 1.0 * k / pieces));
    }
  }
  std::vector<Table::Point> temperatures;
  std::vector<Table::Point> heats;
  std::vector<Table::Point> diffusivities;
  for (const double knot : knots) {
    if (!heats.empty() && knot - heats.back().x < 1e-9) continue;
    const double content = material.density * material.specific_heat.integral(initial_temperature, knot);
    temperatures.push_back({content, knot});
    heats.push_back({knot, content});
    diffusivities.push_back({content, material.conductivity(knot) / (material.density * material.specific_heat(knot))});
  }
  temperature_ = Table(temperatures);
  heat_ = Table(heats);
  diffusivity_ = Table(diffusivities);
}

double HeatScale::mean_slope(double from, double to) const {
  const double rise = temperature(to) - temperature(from);
  return std::abs(rise) < 1e-3 ? temperature_.slope(from) : rise / (to - from);
}

}  // namespace swarf
