#pragma once

#include <string>
#include <vector>

#include "studies/measured/measured_cuts.h"
#include "studies/sweep/batch.h"

namespace swarf {

/// Measured cuts beside a run of each.
struct Comparison {
  const MeasuredCuts& table;
  std::vector<BatchCase> runs;
  std::vector<BatchCase> initial_runs{};  ///< before a calibration; empty otherwise

  /// Simulated over measured, less 1. NaN if either is missing.
  double error(std::size_t cut, std::size_t observable) const;

  /// A block for each observable, which ends with the mean size of its errors.
  std::string text() const;

  /// comparison.csv
  std::string csv() const;

  /// Adds the mean errors, and warns of runs that failed, lack a result or did not become steady.
  void summarise(Summary& summary) const;
};

}  // namespace swarf
