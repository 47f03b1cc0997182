#pragma once

#include <string>

#include "base/errors.h"
#include "base/vec2.h"

namespace swarf {

/// A solver cannot go on. It is thrown on all ranks; the analysis puts the place in its user's terms.
class SolverFailure : public RunError {
 public:
  SolverFailure(const std::string& cause_and_cure, Vec2 place) : RunError(cause_and_cure), place_(place) {}
  Vec2 place() const { return place_; }

 private:
  Vec2 place_;
};

}  // namespace swarf
