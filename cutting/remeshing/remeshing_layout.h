#pragma once

#include <algorithm>

#include "mesh/moving_window.h"
#include "mesh/remesh/skin.h"

namespace swarf {

/// The sizes of a remeshed cut.
struct RemeshingLayout {
  double zone_size = 0;     ///< the uncut thickness, or more where a blunt edge ploughs
  double element_size = 0;  ///< in the shear zone
  double edge_element_size = 0;
  double edge_radius = 0;     ///< of the outline, as far as it has one
  double edge_lead = 0;       ///< of the edge ahead of the tool's lowest point, which on a worn tool is its heel
  double travel = 0;          ///< of the tool between two remeshings
  double breaker_height = 0;  ///< up to which the tool may stand in the chip's way
  WindowSize window;
  bool has_damage = false;
  int coarseness = 1;

  /// It resolves the layer that shears on the rake face, and the one that is left on the work.
  Skin skin() const {
    return {.rows = 3, .share = 0.075, .least_thickness = 0.5 * std::min(edge_element_size, 0.13 * element_size)};
  }

  /// The same with elements so many times as large as those of the finest mesh.
  RemeshingLayout at_coarseness(int wanted) const {
    RemeshingLayout scaled = *this;
    for (double* length : {&scaled.element_size, &scaled.edge_element_size, &scaled.travel})
      *length *= 1.0 * wanted / coarseness;
    scaled.coarseness = wanted;
    return scaled;
  }
};

}  // namespace swarf
