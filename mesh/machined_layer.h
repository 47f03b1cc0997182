#pragma once

#include <array>
#include <span>
#include <vector>

#include "mesh/communicator.h"
#include "mesh/work_grid.h"

namespace swarf {

class Archive;

/// What the cut left beneath the new surface, kept as one profile against depth for each move of the window.
class MachinedLayer {
 public:
  explicit MachinedLayer(const Communicator& ranks) : ranks_(ranks) {}

  /// Collective. Takes the elements that are leaving the window, by local index.
  void add(const LocalMesh& mesh, std::span<const int> elements, int rows);

  /// The mean over the later half of what has left, from the surface down, without rows that are mostly gone.
  std::vector<LayerRow> profile(const WorkGrid& grid) const;

  void keep(Archive& archive);

 private:
  /// A row's volume, and its integrals of depth and of the `layer_fields`.
  using RowSums = std::array<double, 2 + layer_fields.size()>;

  Communicator ranks_;
  std::vector<std::vector<RowSums>> profiles_;
};

}  // namespace swarf
