#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/vec2.h"

namespace swarf {

struct FieldArray {
  std::string name;
  int components = 1;
  std::vector<double> values;  ///< The components of one point or cell lie together.
};

/// One rank's share of a body, with the fields on it.
struct FieldPiece {
  std::vector<Vec2> points;
  std::vector<int> corners;    ///< Indices into `points`, cell after cell.
  std::vector<int> cell_ends;  ///< Where each cell stops in `corners`.
  std::vector<FieldArray> point_data;
  std::vector<FieldArray> cell_data;

  /// Adds a triangle, quadrilateral or polygon, given counterclockwise.
  void add_cell(std::span<const int> cell_corners) {
    corners.insert(corners.end(), cell_corners.begin(), cell_corners.end());
    cell_ends.push_back(static_cast<int>(corners.size()));
  }
};

}  // namespace swarf
