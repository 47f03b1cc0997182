#pragma once

#include <optional>
#include <vector>

#include "cutting/cut_settings.h"
#include "io/summary.h"
#include "mesh/chip_shape.h"

namespace swarf {

class Archive;

/// Keeps the work meshed round the tool as it advances, by one method of chip separation. Calls are collective.
class WorkWindow {
 public:
  virtual ~WorkWindow() = default;

  /// This rank's part of the mesh before the cut.
  virtual MeshPart first_part() = 0;

  /// Asked after every cycle.
  virtual bool is_due(const Solver& solver) = 0;

  /// Lets fresh work in and old work out, and gives the solver its new mesh.
  virtual void renew(Solver& solver) = 0;

  /// Halves the size of the elements from the next renewal on. Only a method that starts coarse is asked to.
  virtual void refine() {}

  /// False while the chip is still growing towards what could change the cut, such as a breaker, or no machined
  /// work has left yet.
  virtual bool is_developed() const { return true; }

  /// Also lets the window allow for such a chip.
  virtual std::optional<ChipShape> measure_chip(const Solver& solver) = 0;

  /// Adds what has come in or gone out without the solver's knowledge.
  virtual void amend(Balance& balance) const = 0;

  /// The work that has left, with depths from the tool's path. Empty if there is none yet.
  virtual std::vector<LayerRow> machined_layer() const = 0;

  /// Adds its own figures and warnings.
  virtual void summarise(const Balance& balance, Summary& summary) const = 0;

  /// Saves or restores all that has changed since `first_part`. The solver keeps the mesh.
  virtual void keep(Archive& archive) = 0;
};

}  // namespace swarf
