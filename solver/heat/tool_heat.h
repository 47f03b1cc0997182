#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/table.h"
#include "contact/tool_face.h"
#include "mesh/triangulation.h"

namespace swarf {

struct Coating {
  double thickness = 0;
  double conductivity = 0;
};

struct ToolBody {
  Table conductivity;
  std::vector<Coating> coatings;  ///< from the substrate outwards
  double holder_temperature = 0;
  double heat_transfer_coefficient = 0;  ///< where the work does not touch
  double ambient_temperature = 0;
};

/// Steady conduction in a tool, on linear triangles. A coating is a stack of thin-layer elements on the outline, which
/// conduct across it and along it. The sides that look away from the edge are at the holder's temperature.
class ToolHeat {
 public:
  ToolHeat(const ToolFace& face, ToolBody body);
  ToolHeat(const ToolHeat&) = delete;
  ToolHeat& operator=(const ToolHeat&) = delete;
  ~ToolHeat();

  /// The temperatures of the outer surface at the stations, under these loads. The result depends on nothing else.
  std::vector<double> solve(std::span<const FaceLoad> loads);

  /// The substrate, and its temperatures after the last solution.
  const Triangulation& mesh() const { return mesh_; }
  std::span<const double> substrate_temperatures() const { return std::span(temperatures_).first(mesh_.points.size()); }

 private:
  class Equations;

  int node_at(std::size_t station, std::size_t level) const;
  void add_substrate(Equations& equations) const;
  void add_surface(Equations& equations, std::span<const FaceLoad> loads) const;

  ToolFace face_;
  ToolBody body_;
  Triangulation mesh_;
  std::vector<bool> is_in_holder_;  ///< by side of the outline
  std::vector<double> temperatures_;
  std::unique_ptr<Equations> equations_;
};

}  // namespace swarf
