#pragma once

#include <string>
#include <vector>

#include "io/observers.h"
#include "io/summary.h"
#include "mesh/communicator.h"
#include "studies/cut_profiles.h"

namespace swarf {

/// Who follows a run, and what it has found so far.
struct RunContext : Observers {
  Communicator ranks;
  Summary summary{};
  CutProfiles profiles{};  ///< if the run is one cut
};

/// One kind of study, with valid settings.
class Analysis {
 public:
  virtual ~Analysis() = default;

  /// What will be computed and at what size, in a few lines.
  virtual std::string describe() const = 0;

  /// The memory and time that it will take on one core. This may take a moment to measure.
  virtual std::string estimate_cost() const = 0;

  /// Collective. After a RunError or RunStopped the outputs and the summary hold the last state.
  virtual void run(RunContext& context) const = 0;

  /// The parameters that may change when a run is resumed. A path that ends in "/" stands for its whole subsection.
  virtual std::vector<std::string> free_on_resume() const { return {}; }
};

}  // namespace swarf
