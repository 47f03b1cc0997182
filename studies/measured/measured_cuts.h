#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/assignments.h"
#include "io/summary.h"

namespace swarf {

/// A column that sets a parameter of the case.
struct CutCondition {
  std::string name;
  std::string path;
  std::string unit;
};

/// A result of a cut that a table gives. All its values are in `unit`.
struct Observable {
  std::string name;
  std::string summary_key;
  std::string unit;
  double weight = 1;

  /// NaN unless the run completed with this result.
  double simulated_in(const Summary& run) const;
};

struct MeasuredCut {
  std::size_t row = 0;  ///< from 1, as --rows counts
  std::string origin;
  std::vector<std::string> conditions;  ///< a number for each, in its unit
  std::vector<double> measured;         ///< for each observable; NaN if it was not measured
  std::vector<double> published;        ///< another simulation's result, likewise
};

/// A table of cuts, with the columns that it has.
struct MeasuredCuts {
  std::vector<CutCondition> conditions;
  std::vector<Observable> observables;
  std::vector<MeasuredCut> cuts;
  std::vector<std::string> passed_over;

  /// Each as after --set.
  std::vector<std::string> overrides_of(const MeasuredCut& cut) const;

  /// "1,3" or "2-5". Throws InputError.
  void keep_rows(const std::string& choice);

  /// "thrust force=0.5". Throws InputError.
  void set_weight(const std::string& name_and_weight);
};

/// Forces in N are for the table's width, or else for that of `study`. Throws InputError.
MeasuredCuts read_measured_cuts(const std::filesystem::path& file, const Assignments& study);

}  // namespace swarf
