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

  Contents contents_of_elements(std::span<const int> elements) const;

  /// Of a counterclockwise polygon.
  Contents contents_of(std::span<const Vec2> polygon);

  /// The mean state of a convex region; empty if it misses the mesh.
  std::optional<ElementState> state_in(const std::array<Vec2, 4>& region);

  /// Sets the state of elements and nodes. Held nodes are at rest. The mesh then holds exactly this heat; what had to
  /// be added for that is returned.
  double fill(WholeMesh& mesh, const Fresh& fresh, double heat);

 private:
  double enthalpy(double temperature) const { return specific_heat_.integral(reference_temperature_, temperature); }
  int nearest_element(Vec2 point, std::span<const Overlap> parts) const;

  /// The old temperatures round a new node. A node that may not change has none between them.
  struct Bounds {
    double lowest = NAN;
    double highest = NAN;

    double range() const { return highest - lowest; }
  };

  Bounds interpolate(Node& node, int element) const;
  double mean_enthalpy(std::span<const Overlap> parts) const;
  void keep_heat_in_place(WholeMesh& mesh, std::span<const double> enthalpies, std::span<const Bounds> bounds) const;
  double correct_heat(WholeMesh& mesh, std::span<const Bounds> bounds, double heat) const;

  const WholeMesh& old_;
  const Table& specific_heat_;
  double reference_temperature_;
  OverlapFinder overlaps_;
  LinearStates states_;
  std::vector<double> heat_;                 ///< of each element
  std::vector<Vec2> centres_;                ///< of each element, where it has its mean enthalpy
  std::vector<Vec2> enthalpy_gradients_;     ///< in each element
  std::vector<Vec2> temperature_gradients_;  ///< at each node
};

}  // namespace swarf
