#pragma once

#include "mesh/moving_window.h"

namespace swarf {

/// The sizes of a remeshed cut.
struct RemeshingLayout {
  double zone_size = 0;     ///< the uncut thickness, or more where a blunt edge ploughs
  double element_size = 0;  ///< in the shear zone
  double edge_element_size = 0;
  double edge_radius = 0;  ///< of the outline, as far as it has one
  double edge_lead = 0;    ///< of the edge ahead of the tool's lowest point, which on a worn tool is its heel
  double travel = 0;       ///< of the tool between two remeshings
  WindowSize window;
  bool has_damage = false;
};

}  // namespace swarf
