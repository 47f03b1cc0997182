#include "solver/cooled_part.h"

#include <algorithm>
#include <numeric>

#include "mesh/distribute.h"
#include "mesh/work_grid.h"
#include "solver/solver.h"

namespace swarf {
namespace {

/// The plate is four thicknesses long, so that its free ends are not felt in the middle.
constexpr int plate_columns = 13;
constexpr double length_in_thicknesses = 4;

/// Each step of the cooling is this much longer than the last.
constexpr double step_growth = 2;
constexpr int most_cooling_steps = 40;

/// The layer, with untouched rows beneath it, or cut off, to make up the thickness.
std::vector<LayerRow> rows_of_part(std::span<const LayerRow> layer, double temperature, double part_thickness) {
  std::vector<LayerRow> rows;
  ElementState untouched;
  untouched.temperature = temperature;
  for (double top = 0; top < part_thickness * (1 - 1e-9); top += rows.back().thickness) {
    const double next = rows.empty() ? 0 : std::min(1.3 * rows.back().thickness, part_thickness / 12);
    rows.push_back(rows.size() < layer.size() ? layer[rows.size()] : LayerRow{0, next, untouched});
    if (top + 1.3 * rows.back().thickness > part_thickness) rows.back().thickness = part_thickness - top;
    rows.back().depth = top + 0.5 * rows.back().thickness;
  }
  return rows;
}

/// The rows as a mesh of so many columns. Its underside is held at `temperature`, and takes the heat away.
MeshPart strip_of(const std::vector<LayerRow>& rows, double temperature, int column_count, double length) {
  const int count = static_cast<int>(rows.size());
  MeshPart strip;
  for (int row = 0; row <= count; ++row) {
    const bool is_bottom = row == count;
    const LayerRow& above = rows[std::max(row - 1, 0)];
    const LayerRow& below = rows[std::min(row, count - 1)];
    const double y = (is_bottom ? -0.5 : 0.5) * below.thickness - below.depth;
    // These weights keep the heat of the rows.
    const double warmth = (above.thickness * above.state.temperature + below.thickness * below.state.temperature) /
                          (above.thickness + below.thickness);
    for (int column = 0; column <= column_count; ++column) {
      strip.nodes.push_back({WorkGrid::id(row, column),
                             {column * length, y},
                             {},
                             is_bottom ? temperature : warmth,
                             {false, false, is_bottom}});
      if (is_bottom || column == column_count) continue;
      ElementState state = below.state;
      state.volume = length * below.thickness;
      // The tool's shear on the layer goes with the tool.
      state.strain_shear = 0;
      strip.elements.push_back({WorkGrid::id(row, column),
                                {WorkGrid::id(row + 1, column), WorkGrid::id(row + 1, column + 1),
                                 WorkGrid::id(row, column + 1), WorkGrid::id(row, column)},
                                state});
    }
  }
  return strip;
}

/// Held only against moving as a whole.
MeshPart plate_of(const std::vector<LayerRow>& rows, double temperature, double part_thickness) {
  MeshPart plate = strip_of(rows, temperature, plate_columns, length_in_thicknesses * part_thickness / plate_columns);
  const std::size_t middle = rows.size() * (plate_columns + 1) + plate_columns / 2;
  plate.nodes[middle].holds = {true, true, true};
  plate.nodes[middle + 1].holds.velocity_y = true;
  return plate;
}

/// A strip that cools in implicit steps of any length.
struct Cooling {
  Cooling(const MeshPart& strip, const Material& material, double temperature, double top_row_thickness)
      : mesh(distribute(strip, Communicator(MPI_COMM_SELF))),
        diffusivity(material.conductivity.largest() / (material.density * material.specific_heat.smallest())),
        row_time(diffusivity > 0 ? top_row_thickness * top_row_thickness / diffusivity : 1) {
    settings.material = material;
    // The rows are slender, and a stiffer control would resist the plate's bending.
    settings.stabilisation = {0.01, 1, 0};
    settings.delete_distorted = false;
    settings.initial_temperature = temperature;
    settings.element_size = top_row_thickness;
    settings.integration = TimeIntegration::implicit_steps;
    settings.implicit.tolerance = 1e-8;
  }

  void take_step(double dt) {
    settings.time_step = dt;
    const auto solver = make_solver(settings, {}, std::move(mesh), Communicator(MPI_COMM_SELF));
    solver->advance_cycle();
    mesh = solver->mesh();
  }

  LocalMesh mesh;
  double diffusivity;
  double row_time;  ///< in which heat crosses the top row
  SolverSettings settings;
};

/// The free ends start a checkerboard of stress that one-point elements hardly damp. It cancels between neighbours.
ElementState mean_of_neighbours(ElementState left, const ElementState& right) {
  for (const auto strain : {&ElementState::strain_volume, &ElementState::strain_stretch, &ElementState::strain_shear,
                            &ElementState::strain_zz, &ElementState::plastic_strain}) {
    left.*strain = 0.5 * (left.*strain + right.*strain);
  }
  return left;
}

}  // namespace

std::vector<LayerRow> release_and_cool(std::span<const LayerRow> layer, const Material& material, double temperature,
                                       double part_thickness) {
  std::vector<LayerRow> rows = rows_of_part(layer, temperature, part_thickness);
  Cooling cooling(plate_of(rows, temperature, part_thickness), material, temperature, rows.front().thickness);
  LocalMesh& mesh = cooling.mesh;
  const auto is_warm = [&](const Node& node) { return std::abs(node.temperature - temperature) > 2; };
  double dt = cooling.row_time;
  for (int step = 0; step < most_cooling_steps && cooling.diffusivity > 0 && std::ranges::any_of(mesh.nodes, is_warm);
       ++step) {
    cooling.take_step(dt);
    dt *= step_growth;
  }
  // The last degrees are elastic, so their path does not matter.
  for (Node& node : mesh.nodes) {
    node.temperature = temperature;
    node.holds.temperature = true;
  }
  cooling.take_step(dt);

  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::size_t middle = row * plate_columns + plate_columns / 2;
    rows[row].state = mean_of_neighbours(mesh.elements[middle], mesh.elements[middle + 1]);
  }
  return rows;
}

std::vector<LayerRow> rest(std::span<const LayerRow> layer, const Material& material, double temperature,
                           const Convection& convection, double time) {
  // Backward Euler then errs by about 2 % in the surface's temperature.
  constexpr double share_of_elapsed_time = 0.12;
  constexpr double longest_depth = 0.1;
  const double diffusivity = material.conductivity.largest() / (material.density * material.specific_heat.smallest());
  const double depth =
      layer.back().depth + layer.back().thickness + std::min(longest_depth, 5 * std::sqrt(diffusivity * time));
  std::vector<LayerRow> rows = rows_of_part(layer, temperature, depth);
  MeshPart column = strip_of(rows, temperature, 1, rows.front().thickness);
  for (Node& node : column.nodes) node.holds = {true, node.holds.temperature, node.holds.temperature};
  Cooling cooling(column, material, temperature, rows.front().thickness);
  Boundary surface;
  surface.nodes = {column.nodes[0].id, column.nodes[1].id};
  surface.first_positions = {column.nodes[0].position, column.nodes[1].position};
  surface.sides = {{1, 0}};
  surface.heat_transfer_coefficient = [&](Vec2, double) { return convection.coefficient; };
  surface.ambient_temperature = [&](Vec2, double) { return convection.ambient_temperature; };
  auto loading = std::make_shared<Loading>();
  loading->boundaries.push_back(surface);
  cooling.settings.loading = loading;
  for (double elapsed = 0; elapsed < time;) {
    const double dt = std::max({cooling.row_time, 1e-4 * time, share_of_elapsed_time * elapsed});
    const bool is_last = elapsed + 1.5 * dt > time;
    cooling.take_step(is_last ? time - elapsed : dt);
    elapsed = is_last ? time : elapsed + dt;
  }
  for (std::size_t row = 0; row < rows.size(); ++row) rows[row].state = cooling.mesh.elements[row];
  return rows;
}

}  // namespace swarf
