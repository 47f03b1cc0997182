#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/fit/fit_data.h"

namespace swarf {

/// One component of the force against uncut thickness, in mm.
struct ForceCurve {
  std::string name;
  std::string unit;  ///< N/mm, or N if no width is known
  std::vector<double> thickness;
  std::vector<double> force;
  FitData rows;

  std::string key() const;
  std::string slope_unit() const { return unit == "N" ? "N/mm" : "N/mm^2"; }
};

struct ForceLawNeeds {
  std::size_t constants = 2;
  bool positive_forces = false;
  bool covers_ploughing = false;  ///< if not, a simulated history counts from its critical thickness
};

/// From a measured table or a run's history.csv. Obeys --rows, --thickness and --width.
std::vector<ForceCurve> read_force_curves(const std::filesystem::path& file, const ForceLawNeeds& needs,
                                          const Invocation& call, FitResult& result);

}  // namespace swarf
