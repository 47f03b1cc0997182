#pragma once

#include "materials/material.h"

namespace swarf {

/// Converts between temperature and heat per volume, which is 0 at the initial temperature.
class HeatScale {
 public:
  HeatScale(const Material& material, double initial_temperature);

  double temperature(double heat) const { return temperature_(heat); }
  double heat(double temperature) const { return heat_(temperature); }
  double diffusivity(double heat) const { return diffusivity_(heat); }

  /// The mean of dT/d(heat) between two heats.
  double mean_slope(double from, double to) const;

 private:
  Table temperature_;
  Table heat_;
  Table diffusivity_;
};

}  // namespace swarf
