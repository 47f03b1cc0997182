#pragma once

#include <array>
#include <vector>

#include "mesh/mesh.h"

namespace swarf {

/// One row of the work beneath a surface, averaged along the cut.
struct LayerRow {
  double depth = 0;  ///< of its middle
  double thickness = 0;
  ElementState state;  ///< its `layer_fields`
};

inline constexpr std::array layer_fields{&ElementState::strain_volume, &ElementState::strain_stretch,
                                         &ElementState::strain_shear,  &ElementState::strain_zz,
                                         &ElementState::temperature,   &ElementState::plastic_strain};

/// The state of the uncut work against the depth below its surface: untouched, or as earlier passes left it.
class DepthProfile {
 public:
  /// The rows run from the surface down. Without any, the work is unstrained and at this temperature.
  explicit DepthProfile(double temperature = 0, std::vector<LayerRow> rows = {});

  /// Linear between the rows' middles, and constant beyond them.
  ElementState at(double depth) const;

  const std::vector<LayerRow>& rows() const { return rows_; }

 private:
  double temperature_;
  std::vector<LayerRow> rows_;
};

}  // namespace swarf
