#include "solver/turning/size_error.h"

#include <cmath>
#include <numbers>

#include "solver/sparse_cholesky.h"

namespace swarf {
namespace {

bool finishes_diameter(const TurnedPart& part) { return part.shape == PartShape::bar || part.shape == PartShape::bore; }

/// What a unit displacement of one corner, axial or radial, does at a point.
struct RingStrain {
  double axial = 0;
  double radial = 0;
  double hoop = 0;
  double shear = 0;

  double volume() const { return axial + radial + hoop; }
};

struct RingElement {
  std::array<int, 8> unknowns{};
  std::array<std::array<double, 8>, 8> stiffness{};
  std::array<double, 8> load{};
};

/// With a shear modulus of 1: a uniform modulus does not change the displacements.
RingElement ring_element(const SectionGrid& grid, int column, int row, const std::vector<double>& thermal_strain) {
  const TurnedPart& part = grid.part();
  const double lame = 2 * part.material.poisson_ratio / (1 - 2 * part.material.poisson_ratio);
  const Vec2 origin = part.place(grid.along()[column], grid.depth()[row]);
  const Vec2 ahead = part.place(grid.along()[column + 1], grid.depth()[row]) - origin;
  const Vec2 down = part.place(grid.along()[column], grid.depth()[row + 1]) - origin;
  constexpr std::array gauss{0.5 - 0.5 / std::numbers::sqrt3, 0.5 + 0.5 / std::numbers::sqrt3};

  RingElement element;
  for (int point = 0; point < 4; ++point) {
    const std::array along_shapes{1 - gauss[point / 2], gauss[point / 2]};
    const std::array depth_shapes{1 - gauss[point % 2], gauss[point % 2]};
    const double radius = (origin + along_shapes[1] * ahead + depth_shapes[1] * down).y;
    const double weight = radius * std::abs(cross(ahead, down));
    std::array<RingStrain, 8> strains;
    double swelling = 0;
    for (int corner = 0; corner < 4; ++corner) {
      const int i = corner / 2;
      const int j = corner % 2;
      const int node = grid.node(column + i, row + j);
      const double shape = along_shapes[i] * depth_shapes[j];
      const Vec2 slope = (2 * i - 1) * depth_shapes[j] / dot(ahead, ahead) * ahead +
                         (2 * j - 1) * along_shapes[i] / dot(down, down) * down;
      strains[corner] = {slope.x, 0, 0, slope.y};
      strains[corner + 4] = {0, slope.y, shape / radius, slope.x};
      element.unknowns[corner] = 2 * node;
      element.unknowns[corner + 4] = 2 * node + 1;
      swelling += shape * thermal_strain[node];
    }
    for (int i = 0; i < 8; ++i) {
      const RingStrain& a = strains[i];
      element.load[i] += weight * (3 * lame + 2) * swelling * a.volume();
      for (int j = 0; j < 8; ++j) {
        const RingStrain& b = strains[j];
        element.stiffness[i][j] += weight * (lame * a.volume() * b.volume() + a.shear * b.shear +
                                             2 * (a.axial * b.axial + a.radial * b.radial + a.hoop * b.hoop));
      }
    }
  }
  return element;
}

/// Axial and radial for each node in turn.
std::vector<bool> held_unknowns(const SectionGrid& grid) {
  const TurnedPart& part = grid.part();
  const std::vector<double> volumes = grid.volumes();
  std::vector<bool> is_held;
  for (int node = 0; node < grid.nodes(); ++node) {
    const Vec2 place = part.place(grid.along()[node / grid.rows()], grid.depth()[node % grid.rows()]);
    is_held.push_back(volumes[node] == 0 || place.x > part.length * (1 - 1e-12));
    is_held.push_back(volumes[node] == 0 || place.y < part.diameter * 1e-12);
  }
  return is_held;
}

}  // namespace

std::string finished_size_name(const TurnedPart& part) { return finishes_diameter(part) ? "diameter" : "length"; }

double size_error(const HeatingModel& model, const HeatingState& state) {
  const SectionGrid grid = model.grid(state);
  const TurnedPart& part = grid.part();
  std::vector<double> thermal_strain;
  for (const double heat : state.heat) {
    const double start = part.initial_temperature;
    thermal_strain.push_back(part.material.thermal_expansion.integral(start, start + model.rise_of(heat)));
  }

  const std::vector<bool> is_held = held_unknowns(grid);
  std::vector<SparseCholesky::Entry> entries;
  std::vector<double> load(is_held.size());
  for (int unknown = 0; unknown < std::ssize(is_held); ++unknown) {
    if (is_held[unknown]) entries.push_back({unknown, unknown, 1});
  }
  grid.for_each_cell([&](int column, int row) {
    const RingElement element = ring_element(grid, column, row, thermal_strain);
    for (int i = 0; i < 8; ++i) {
      const int own = element.unknowns[i];
      if (is_held[own]) continue;
      load[own] += element.load[i];
      for (int j = 0; j < 8; ++j) {
        const int other = element.unknowns[j];
        if (other <= own && !is_held[other]) entries.push_back({own, other, element.stiffness[i][j]});
      }
    }
  });
  SparseCholesky solver(2 * grid.nodes());
  solver.factorise(entries);
  const std::vector<double> displacement = solver.solve(load);
  const int tip = 2 * grid.node(grid.face_column(), grid.corner_row());
  return finishes_diameter(part) ? -2 * displacement[tip + 1] : displacement[tip];
}

}  // namespace swarf
