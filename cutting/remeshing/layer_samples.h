#pragma once

#include <span>
#include <vector>

#include "cutting/cut_settings.h"
#include "mesh/remesh/state_transfer.h"

namespace swarf {

/// The machined work as it leaves a remeshed window, in rows that are the same for every mesh.
class LayerSamples {
 public:
  explicit LayerSamples(const CutSettings& cut) : cut_(cut) {}

  /// Takes the work beneath a piece of the new surface, down to about `depth`.
  void add(std::span<const Vec2> surface, double depth, StateTransfer& work);
  bool empty() const { return samples_.empty(); }
  void clear() { samples_.clear(); }

  /// Over the later half of the samples. Empty if there are none.
  std::vector<LayerRow> mean() const;

  void keep(Archive& archive);

 private:
  const CutSettings& cut_;
  std::vector<std::vector<LayerRow>> samples_;
};

}  // namespace swarf
