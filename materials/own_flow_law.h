#pragma once

// All that a flow law outside Swarf's tree needs. It is built as a module that links Swarf::swarf, and a case loads it.

#include <limits>
#include <memory>
#include <string>

#include "materials/flow/formula.h"

namespace swarf {

/// A required parameter in the subsection "Workpiece/Flow stress".
struct LawConstant {
  std::string name;
  std::string unit;  ///< any of the right kind, such as "MPa" or "1/s"; empty for a pure number
  double lowest = std::numeric_limits<double>::lowest();  ///< in SI, and allowed
  double highest = std::numeric_limits<double>::max();
};

/// Reads a law's constants from the case, in SI. A bad or missing one gives 0, and the case is refused afterwards.
class LawConstants {
 public:
  virtual ~LawConstants() = default;

  [[nodiscard]] virtual double value(const LawConstant& constant) const = 0;

  /// A constant, or a table against temperature.
  [[nodiscard]] virtual Table table(const LawConstant& constant) const = 0;
};

/// The version comes first in every release, since the rest can be trusted only if it matches.
struct FlowLawModule {
  const char* swarf_version;
  std::shared_ptr<const FlowLaw> (*make)(const LawConstants&);
};

}  // namespace swarf

/// Write this once in a module, with a function that reads the constants and returns a formula; see FormulaFlowLaw.
#define SWARF_FLOW_LAW(read_formula)                                                                         \
  extern "C" [[gnu::visibility("default")]] const swarf::FlowLawModule swarf_flow_law {                      \
    SWARF_VERSION,                                                                                           \
        [](const swarf::LawConstants& constants) { return swarf::make_flow_law((read_formula)(constants)); } \
  }
