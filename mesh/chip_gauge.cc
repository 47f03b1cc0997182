#include "mesh/chip_gauge.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace swarf {
namespace {

/// The part of the back that is measured, in uncut chip thicknesses of cut behind the tip.
constexpr double gauge_start = 1;
constexpr double gauge_end = 5;

}  // namespace

std::optional<ChipShape> measure_chip(std::vector<Face> faces, const WorkGrid& grid, double tip_x) {
  const double uncut = grid.uncut_chip_thickness();
  if (-tip_x < (gauge_start + 1) * uncut) return std::nullopt;
  std::sort(faces.begin(), faces.end(), [](const Face& a, const Face& b) { return a.from < b.from; });
  const auto position_of = [&](Id node) {
    return std::partition_point(faces.begin(), faces.end(), [node](const Face& f) { return f.from < node; })->position;
  };

  // Along the underside, node columns fall. Faces come by rising row, so each column keeps its lowest, and no crack.
  std::map<int, std::pair<Vec2, Vec2>> underside;
  for (const Face& face : faces) {
    const int row = WorkGrid::row_of(face.from);
    if (face.to == face.from - 1 && 2 * row > grid.parting_row() && face.position.y > 0.5 * uncut) {
      underside[WorkGrid::column_of(face.from)] = {face.position, position_of(face.to)};
    }
  }

  std::vector<ChipSection> sections;
  for (const Face& face : faces) {
    if (WorkGrid::row_of(face.from) > 0) break;
    const double behind = grid.node(0, WorkGrid::column_of(face.from)).position.x - tip_x;
    if (behind < gauge_start * uncut || behind > gauge_end * uncut || underside.empty()) continue;
    double least = std::numeric_limits<double>::infinity();
    for (const auto& [column, side] : underside) {
      least = std::min(least, distance_to_segment(face.position, side.first, side.second));
    }
    sections.push_back({behind, least});
  }
  std::optional<ChipShape> shape = shape_of_chip(sections);
  // The sections are placed along the cut, and the chip is shorter by as much as it is thicker.
  if (shape) shape->pitch *= uncut / shape->thickness;
  return shape;
}

}  // namespace swarf
