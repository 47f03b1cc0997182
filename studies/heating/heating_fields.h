#pragma once

#include <vector>

#include "io/field_piece.h"
#include "solver/turning/heating_model.h"
#include "studies/analysis.h"

namespace swarf {

/// The section, with x along the axis and y the radius.
FieldPiece section_fields(const HeatingModel& model, const SectionGrid& grid, const HeatingState& state);

/// The field round the circumference. A section a share of a turn behind the tool is the section of the model that
/// share of a period after the pass.
class Circumference {
 public:
  void add(double turn, const HeatingModel& model, const SectionGrid& grid, const HeatingState& state);

  /// Writes circumference.csv with the closed forms for `heat_per_area`, and circumference.vtu. Collective.
  void write(const SectionGrid& grid, long revolutions, double heat_per_area, const RunContext& context) const;

 private:
  struct Section {
    double turn = 0;
    std::vector<double> rises;  ///< means over the layer, in each column from the face on
  };

  FieldPiece unrolled(const SectionGrid& grid, double circumference) const;

  std::vector<Section> sections_;
};

}  // namespace swarf
