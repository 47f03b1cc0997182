#pragma once

#include <span>
#include <vector>

#include "mesh/exact_sum.h"
#include "solver/heat_loads.h"
#include "solver/loading.h"

namespace swarf {

/// How the two ends of a side share its area in axisymmetry. One-point elements balance only equal shares.
enum class SideShares { by_shape_function, equal };

/// A Loading as values at this rank's nodes, by local index, for every solver. Forces and heat are complete at owned
/// nodes; prescribed values are given for ghosts too. Where two boundaries prescribe one value, the later wins.
class LocalLoading {
 public:
  LocalLoading() = default;

  /// Body loads without `first_centres` need an unstrained mesh. The Loading must outlive this.
  LocalLoading(const Loading& loading, const LocalMesh& mesh, Geometry geometry,
               SideShares shares = SideShares::by_shape_function);

  struct Value {
    int node = 0;
    int boundary = 0;
    double value = 0;
  };

  /// Coordinates along x (0) or y (1), and temperatures, with one entry for each node that has one, ascending.
  std::vector<Value> positions(int axis, double time) const;
  std::vector<Value> temperatures(double time) const;

  bool has_forces() const { return has_forces_; }
  bool has_heat_loads() const { return has_heat_loads_; }

  /// Returns, for each boundary, the sum of what it added at owned nodes. `exact_totals`, if given, takes the
  /// same as x and y in turn.
  std::vector<Vec2> add_forces(double time, std::span<const Vec2> positions, std::span<Vec2> forces,
                               std::span<ExactSum> exact_totals = {}) const;
  void add_heat_loads(double time, std::span<const Vec2> positions, HeatLoads& loads) const;

 private:
  struct Source {
    int node = 0;
    Vec2 first_position;
    double volume = 0;
  };

  std::vector<Value> values(Prescribed Boundary::*field, double time, int axis) const;
  double share_of_side(Vec2 end, Vec2 other_end) const;

  const Loading* loading_ = nullptr;
  Geometry geometry_ = Geometry::plane_strain;
  SideShares shares_ = SideShares::by_shape_function;
  std::vector<std::vector<int>> local_nodes_;  ///< by boundary and its node; -1 if not on this rank
  std::vector<bool> owned_;
  std::vector<Source> sources_;
  bool has_forces_ = false;
  bool has_heat_loads_ = false;
};

}  // namespace swarf
