#pragma once

#include <memory>
#include <span>

#include "io/summary.h"
#include "studies/general/general_plan.h"

namespace swarf {

/// The physics of a general case, as its run sees it. All calls are collective.
class Simulation {
 public:
  virtual ~Simulation() = default;

  /// One cycle. Throws SolverFailure.
  virtual void advance() = 0;

  virtual double time() const = 0;
  virtual long steps() const = 0;
  virtual LocalMesh mesh() const = 0;
  virtual std::span<const Tool> tools() const { return {}; }

  /// Forces and energies, always with the same keys.
  virtual Readings measure() = 0;

  /// Throws SolverFailure if the last measurement shows that the run has gone astray.
  virtual void check() const {}

  /// Adds the quality and cost as of the last measurement, and warnings.
  virtual void summarise(Summary& summary) const = 0;

  /// As for a Solver.
  virtual bool can_be_saved() const { return true; }
  virtual void keep(Archive& archive) = 0;
};

std::unique_ptr<Simulation> make_deformation(const GeneralSettings& settings, const GeneralPlan& plan,
                                             const Communicator& ranks);
std::unique_ptr<Simulation> make_conduction(const GeneralSettings& settings, const GeneralPlan& plan,
                                            const Communicator& ranks);

}  // namespace swarf
