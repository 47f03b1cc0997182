#pragma once

#include "cutting/cut_result.h"
#include "cutting/cut_settings.h"
#include "io/observers.h"

namespace swarf {

/// The RunError or RunStopped that ends a cut early is also one of these, once the cut has a state.
struct UnfinishedCut {
  CutResult last;
};

/// Makes all passes of a cut. It needs no folder and no console:
///
///     const CutResult result = simulate(cut, ranks);
///     result.steady.cutting_force;
///
/// Collective; throws RunError, and RunStopped or Interruption if an observer asks for that.
CutResult simulate(const CutSettings& cut, const Communicator& ranks, Observers observers = {});

}  // namespace swarf
