#include "mesh/work_grid.h"

#include <algorithm>
#include <cmath>

namespace swarf {
namespace {

/// In uncut chip thicknesses.
constexpr double deepest_level = 1000;
constexpr double thickest_row = 1.5;

/// A row is thicker than the finest by this share of its depth, so that halving the finest refines them all.
double thickening(int elements_through_chip) { return 2.4 / elements_through_chip; }

}  // namespace

WorkGrid::WorkGrid(const WorkGridSettings& settings) : settings_(settings) {
  const double uncut = settings.uncut_chip_thickness;
  const int chip_rows = settings.elements_through_chip;
  const double layer = std::max(settings.least_parting_thickness, uncut / (chip_rows + 0.5));
  const double thickness = (uncut - 0.5 * layer) / chip_rows;
  element_length_ = settings.element_aspect * uncut / chip_rows;
  element_thickness_ = thickness;
  // Rows thin out geometrically towards the rake face.
  std::vector<double> depths{0};
  for (int row = 0; row < chip_rows; ++row)
    depths.push_back(depths.back() + std::pow(settings.grading, -row / (chip_rows - 1.0)));
  for (const double depth : depths) levels_.push_back(uncut - depth * (chip_rows / depths.back()) * thickness);
  levels_.push_back(-0.5 * layer);
  while (levels_.back() > -deepest_level * uncut) {
    const double depth = std::max(0.0, -levels_.back() - thickness);
    levels_.push_back(levels_.back() - std::min(thickness + thickening(chip_rows) * depth, thickest_row * uncut));
  }
}

int WorkGrid::rows_to_reach(double depth) const {
  int rows = parting_row() + 2;
  while (rows + 1 < static_cast<int>(levels_.size()) && levels_[rows] > -depth) ++rows;
  return rows;
}

int WorkGrid::columns_in(double length) const {
  // The margin keeps a whole number of columns from rounding up in one system of units and not in another.
  return static_cast<int>(std::ceil(length / element_length_ - 1e-6));
}

Node WorkGrid::node(int row, int column) const {
  const double height_in_chip = std::max(0.0, level(row) - level(parting_row()));
  const Vec2 position{-column * element_length_ - settings_.lean * height_in_chip, level(row)};
  return {id(row, column), position, {}, settings_.work.at(level(0) - level(row)).temperature, {}};
}

Element WorkGrid::element(int row, int column) const {
  const std::array nodes{node(row + 1, column + 1), node(row + 1, column), node(row, column), node(row, column + 1)};
  const std::array corners{nodes[0].position, nodes[1].position, nodes[2].position, nodes[3].position};
  ElementState state = settings_.work.at(level(0) - centre_of(corners).y);
  state.volume = area_of(corners);
  state.first_shape = shape_of(corners);
  state.temperature = 0.5 * (nodes[0].temperature + nodes[3].temperature);
  if (settings_.failure_region == FailureRegion::anywhere) {
    state.crack_band = std::sqrt(state.volume);
  } else if (row == parting_row()) {
    state.crack_band = level(row) - level(row + 1);
  }
  return {id(row, column), {nodes[0].id, nodes[1].id, nodes[2].id, nodes[3].id}, state};
}

}  // namespace swarf
