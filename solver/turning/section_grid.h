#pragma once

#include <array>
#include <span>
#include <vector>

#include "solver/turning/turned_part.h"

namespace swarf {

/// Bilinear ring elements on the part's section, finest at the cut face. Nodes are fixed in the material: as the face
/// advances, columns ahead of it are halved and those behind it joined, so that moving smears no heat.
/// A field has a value for every column and row, also where the layer is gone.
class SectionGrid {
 public:
  /// `part` must outlive the grid.
  SectionGrid(const TurnedPart& part, long layers_removed);

  const TurnedPart& part() const { return *part_; }
  const std::vector<double>& along() const { return along_; }
  const std::vector<double>& depth() const { return depth_; }
  int columns() const { return static_cast<int>(along_.size()); }
  int rows() const { return static_cast<int>(depth_.size()); }
  int nodes() const { return columns() * rows(); }
  int node(int column, int row) const { return column * rows() + row; }

  /// The cut face reaches from row 0 to the corner.
  int face_column() const { return face_column_; }
  int corner_row() const { return corner_row_; }
  double face() const { return along_[face_column_]; }

  bool has_cell(int column, int row) const { return column >= face_column_ || row >= corner_row_; }

  /// Calls `visit(column, row)` with the first corner of each element.
  template <class Visit>
  void for_each_cell(const Visit& visit) const {
    for (int column = 0; column + 1 < columns(); ++column) {
      for (int row = 0; row + 1 < rows(); ++row) {
        if (has_cell(column, row)) visit(column, row);
      }
    }
  }

  /// The circumference is a product of a factor in each direction, and so is the volume of an element's corner.
  double along_factor(double along) const;
  double depth_factor(double depth) const;
  std::array<double, 2> along_weights(int column) const;
  std::array<double, 2> depth_weights(int row) const;

  /// Of each node; 0 where the layer is gone.
  std::vector<double> volumes() const;

  /// Of each row of the cut face.
  std::vector<double> face_areas() const;

  double value_at(std::span<const double> field, double along, double depth) const;

  /// Over the depth of the layer, in one column.
  double layer_mean(std::span<const double> field, int column) const;

  /// Over the layer, from the face to one feed ahead.
  double next_cut_integral(std::span<const double> field) const;

  /// A field of `earlier` on this grid, with the same integral over what is left of the part.
  std::vector<double> carried_from(const SectionGrid& earlier, std::span<const double> field) const;

 private:
  const TurnedPart* part_;
  std::vector<double> along_;
  std::vector<double> depth_;
  int face_column_ = 0;
  int corner_row_ = 0;
};

}  // namespace swarf
