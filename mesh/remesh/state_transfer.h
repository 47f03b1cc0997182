#pragma once

#include <functional>
#include <optional>
#include <span>

#include "base/table.h"
#include "mesh/remesh/linear_states.h"

namespace swarf {

/// What some region holds. Heat is per unit of density, above the reference temperature.
struct Contents {
  double volume = 0;  ///< unstrained
  double heat = 0;
};

/// Carries the state of a mesh over to another that covers about the same place.
class StateTransfer {
 public:
  /// The state of a place that the old mesh did not reach; empty for a place that it did.
  using Fresh = std::function<std::optional<ElementState>(Vec2)>;

  StateTransfer(const WholeMesh& old, const Table& specific_heat, double reference_temperature);

  Contents contents() const;

  /// Of a counterclockwise polygon.
  Contents contents_of(std::span<const Vec2> polygon);

  /// The mean state of a convex region; empty if it misses the mesh.
  std::optional<ElementState> state_in(const std::array<Vec2, 4>& region);

  /// Sets the state of elements and nodes. Held nodes are at rest. The mesh then holds exactly this heat.
  void fill(WholeMesh& mesh, const Fresh& fresh, double heat);

 private:
  double enthalpy(double temperature) const { return specific_heat_.integral(reference_temperature_, temperature); }
  int nearest_element(Vec2 point, std::span<const Overlap> parts) const;

  /// Returns the range of the temperatures that it lies between.
  double interpolate(Node& node, int element) const;
  void correct_heat(WholeMesh& mesh, std::span<const double> ranges, double heat) const;

  const WholeMesh& old_;
  const Table& specific_heat_;
  double reference_temperature_;
  OverlapFinder overlaps_;
  LinearStates states_;
  std::vector<double> heat_;  ///< of each element
  std::vector<Vec2> temperature_gradients_;
};

}  // namespace swarf
