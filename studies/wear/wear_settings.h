#pragma once

#include "contact/wear/wear_history.h"
#include "studies/wear/wear_model.h"

namespace swarf {

/// A tool wear case as its user gave it, in SI.
struct WearSettings {
  CutSettings cut;
  WearModel model;
  double flank_limit = 0;
  std::optional<double> crater_limit;
  std::optional<double> radial_limit;
  int steps = 0;
  DataTable measured;  ///< time, flank wear and crater depth

  WearLimits limits(const WearingTool& tool) const;
};

WearSettings declare_wear_settings(Parameters& parameters, const Section& root);

/// Records what does not go together, for a cut that is valid in itself.
void check_wear_settings(const WearSettings& settings, const Section& root);

}  // namespace swarf
