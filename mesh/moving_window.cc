#include "mesh/moving_window.h"

#include <array>
#include <limits>
#include <utility>

#include "base/archive.h"
#include "mesh/distribute.h"

namespace swarf {
namespace {

/// In uncut chip thicknesses. A move costs about a hundred steps, and comes every few thousand.
constexpr double move_stride = 1.5;
constexpr double largest_extent = 100;

/// The plastic zone is where the strain has passed this, and an edge keeps this factor further from the tip.
constexpr double plastic_zone_strain = 0.004;
constexpr double plastic_zone_margin = 1.5;

}  // namespace

MovingWindow::MovingWindow(WorkGrid grid, const WindowSize& size, const Communicator& ranks)
    : grid_(std::move(grid)),
      size_(size),
      ranks_(ranks),
      extent_{grid_.rows_to_reach(size.depth), -grid_.columns_in(size.behind), grid_.columns_in(size.ahead + stride())},
      next_move_(stride()) {}

double MovingWindow::stride() const { return move_stride * grid_.uncut_chip_thickness(); }

long MovingWindow::full_element_count() const {
  const long columns = extent_.last_column - extent_.first_column;
  const long chip_columns = extent_.last_column + grid_.columns_in(size_.chip);
  return (extent_.rows - grid_.parting_row()) * columns + grid_.parting_row() * chip_columns;
}

// Rows that the tool will touch start at the end face; those below run on behind the tool, as if already machined.
int MovingWindow::first_column_of(int row) const {
  return grid_.level(row) > 0 ? std::max(0, extent_.first_column) : extent_.first_column;
}

Holds MovingWindow::holds_at(int row, int column) const {
  const bool far_field = row == extent_.rows || column == extent_.last_column;
  const bool fixed = far_field || column == extent_.first_column;
  return {fixed, fixed, far_field};
}

void MovingWindow::add_beyond(const Extent& old, MeshPart& part) const {
  for (int row = ranks_.rank(); row <= extent_.rows; row += ranks_.size()) {
    for (int column = first_column_of(row); column <= extent_.last_column; ++column) {
      const bool is_new = row >= old.rows || column >= old.last_column;
      if (is_new) {
        part.nodes.push_back(grid_.node(row, column));
        part.nodes.back().holds = holds_at(row, column);
      }
      if (is_new && row < extent_.rows && column < extent_.last_column) {
        part.elements.push_back(grid_.element(row, column));
      }
    }
  }
}

MeshPart MovingWindow::first_part() const {
  MeshPart part;
  add_beyond({-1, 0, 0}, part);
  return part;
}

std::vector<Vec2> MovingWindow::end_face() const {
  std::vector<Vec2> face;
  for (int row = 0; row == 0 || grid_.level(row - 1) > 0; ++row) face.push_back(grid_.node(row, 0).position);
  return face;
}

void MovingWindow::allow_for_chip(double chip_thickness) {
  constexpr double length_in_thicknesses = 3;
  const double uncut = grid_.uncut_chip_thickness();
  const double length_of_cut = length_in_thicknesses * chip_thickness * chip_thickness / uncut;
  size_.chip = std::max(size_.chip, std::min(length_of_cut, largest_extent * uncut));
}

Departures MovingWindow::retire(const LocalMesh& mesh, double tip_x) {
  extent_.first_column = std::max(extent_.first_column, grid_.columns_in(-tip_x - size_.behind) - 1);
  const int first_chip_column = std::min(extent_.first_column, grid_.columns_in(-tip_x - size_.chip) - 1);

  const Topology& topology = mesh.topology;
  Departures departures;
  for (int element = 0; element < topology.element_count(); ++element) {
    const int column = WorkGrid::column_of(topology.element_ids[element]);
    if (mesh.deleted[element] || column >= extent_.first_column) continue;
    // Where elements may fail anywhere, only its place tells whether one went with the chip.
    const Vec2 centre = centre_of(mesh.corner_positions(element));
    if (centre.y < 0.5 * grid_.uncut_chip_thickness() && centre.x > tip_x + 0.75 * size_.behind) {
      departures.machined_elements.push_back(element);
      const auto& corners = topology.corners[element];
      departures.edge_nodes.insert(departures.edge_nodes.end(), corners.begin(), corners.end());
    } else if (column < first_chip_column) {
      departures.chip_elements.push_back(element);
    }
  }
  return departures;
}

void MovingWindow::grow(const LocalMesh& mesh, double tip_x) {
  std::array<double, 3> reach{};
  auto& [plastic_ahead, plastic_depth, chip_ahead] = reach;
  const double uncut = grid_.uncut_chip_thickness();
  std::vector<double> first_strains(extent_.rows);
  for (int row = 0; row < extent_.rows; ++row) first_strains[row] = grid_.element(row, 0).state.plastic_strain;
  for (int element = 0; element < mesh.topology.element_count(); ++element) {
    if (mesh.deleted[element]) continue;
    const double new_strain =
        mesh.elements[element].plastic_strain - first_strains[WorkGrid::row_of(mesh.topology.element_ids[element])];
    if (new_strain < plastic_zone_strain) continue;
    const Vec2 centre = centre_of(mesh.corner_positions(element));
    const bool is_cut = grid_.node(0, WorkGrid::column_of(mesh.topology.element_ids[element])).position.x > tip_x;
    if (!is_cut) plastic_ahead = std::max(plastic_ahead, tip_x - centre.x);
    // A chip that comes down must find work to land on. Loose fragments are not followed far.
    if (is_cut && tip_x - centre.x < size_.chip) chip_ahead = std::max(chip_ahead, tip_x - centre.x);
    plastic_depth = std::max(plastic_depth, -centre.y);
  }
  ranks_.take_largest(reach);

  const auto widen = [&](double& length, double wanted) {
    too_small_ = too_small_ || wanted > std::max(length, largest_extent * uncut);
    length = std::max(length, std::min(wanted, largest_extent * uncut));
  };
  widen(size_.ahead, std::max(plastic_zone_margin * plastic_ahead, chip_ahead + uncut));
  widen(size_.depth, plastic_zone_margin * plastic_depth);
}

MovingWindow::Move MovingWindow::advance(const LocalMesh& mesh, double tip_x) {
  grow(mesh, tip_x);
  const Extent old = extent_;
  extent_.rows = grid_.rows_to_reach(size_.depth);
  extent_.last_column = std::max(old.last_column, grid_.columns_in(-tip_x + size_.ahead + stride()));
  next_move_ = -tip_x + stride();

  MeshPart part = owned_part(mesh);
  // The old far edge has not moved. It is made afresh, since deletion may have taken some of its nodes.
  std::erase_if(part.nodes, [&](const Node& node) {
    return node.holds.temperature && WorkGrid::column_of(node.id) >= first_column_of(WorkGrid::row_of(node.id));
  });
  const std::size_t old_elements = part.elements.size();
  add_beyond(old, part);
  const std::size_t new_elements = part.elements.size() - old_elements;
  return {std::move(part), new_elements};
}

void MovingWindow::keep(Archive& archive) {
  archive.keep("ahead", size_.ahead);
  archive.keep("behind", size_.behind);
  archive.keep("depth", size_.depth);
  archive.keep("chip", size_.chip);
  archive.keep("last_row", extent_.rows);
  archive.keep("first_column", extent_.first_column);
  archive.keep("last_column", extent_.last_column);
  archive.keep("next_move", next_move_);
  archive.keep("too_small", too_small_);
}

}  // namespace swarf
