#pragma once

#include <vector>

namespace swarf {

inline constexpr double stefan_boltzmann = 5.670374419e-8;

/// The heat flow into a node from outside the body, at its temperature T: power - conductance T - radiance T^4.
struct HeatLoad {
  double power = 0;
  double conductance = 0;
  double radiance = 0;

  double at(double temperature) const {
    const double squared = temperature * temperature;
    return power - conductance * temperature - radiance * squared * squared;
  }

  void add_convection(double coefficient_times_area, double ambient) {
    conductance += coefficient_times_area;
    power += coefficient_times_area * ambient;
  }

  void add_radiation(double emissivity_times_area, double ambient) {
    radiance += stefan_boltzmann * emissivity_times_area;
    power += stefan_boltzmann * emissivity_times_area * ambient * ambient * ambient * ambient;
  }
};

/// By local node. Only owned nodes count.
using HeatLoads = std::vector<HeatLoad>;

}  // namespace swarf
