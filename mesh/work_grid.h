#pragma once

#include <vector>

#include "mesh/depth_profile.h"

namespace swarf {

enum class FailureRegion { parting_layer, anywhere };

struct WorkGridSettings {
  double uncut_chip_thickness = 0;
  int elements_through_chip = 0;
  double element_aspect = 1;           ///< length along the cut over thickness
  double lean = 0;                     ///< of the chip's columns towards the uncut work, as a tangent
  double least_parting_thickness = 0;  ///< the layer is centred on the tool's tip, and no thinner than the chip's rows
  DepthProfile work;
  FailureRegion failure_region = FailureRegion::parting_layer;
  double grading = 1;  ///< the thickness of the chip's top row over that of its lowest
};

/// The endless mesh of the work, of which a window exists at any time.
///
/// The machined surface is y = 0, and the cut starts at x = 0 and runs towards -x. Rows count down from the uncut
/// surface: the chip, the parting layer, then ever thicker ones. Columns count along the cut. Ids run along rows, so
/// that neighbours in memory are neighbours in the mesh.
class WorkGrid {
 public:
  explicit WorkGrid(const WorkGridSettings& settings);

  static Id id(int row, int column) { return (Id{row} << 32) + column + column_offset; }
  static int row_of(Id id) { return static_cast<int>(id >> 32); }
  static int column_of(Id id) { return static_cast<int>((id & 0xffffffff) - column_offset); }

  double uncut_chip_thickness() const { return settings_.uncut_chip_thickness; }
  int parting_row() const { return settings_.elements_through_chip; }
  double element_length() const { return element_length_; }
  /// The mean of the chip's rows, and the least.
  double element_thickness() const { return element_thickness_; }
  double thinnest_row() const { return level(parting_row() - 1) - level(parting_row()); }

  /// The height of a row's upper nodes.
  double level(int row) const { return levels_.at(row); }
  int rows_to_reach(double depth) const;
  int columns_in(double length) const;

  Node node(int row, int column) const;
  Element element(int row, int column) const;

 private:
  static constexpr Id column_offset = 1 << 24;

  WorkGridSettings settings_;
  double element_length_;
  double element_thickness_;
  std::vector<double> levels_;
};

}  // namespace swarf
