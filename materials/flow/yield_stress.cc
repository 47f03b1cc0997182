#include "materials/flow/yield_stress.h"

#include "base/units.h"

namespace swarf {

Table declare_yield_stress(const Section& section, std::string_view description) {
  constexpr std::string_view name = "Yield stress";
  Table yield_stress;
  section.add(name, yield_stress, Stress{required}, at_least(0), description);
  if (section.is_active() && section.has(name) && !section.failed(name)) {
    check_cold_yield_stress(section, name, yield_stress.points().front().y);
  }
  return yield_stress;
}

void check_cold_yield_stress(const Section& section, std::string_view name, double stress) {
  constexpr double softest_metal = 1e6;
  constexpr double hardest_metal = 5e9;
  if (stress <= 0) {
    section.refuse(name, "the yield stress of the cold material must be above 0");
  } else if (stress < softest_metal || stress > hardest_metal) {
    section.warn(name, "a cold yield stress of " + show(stress, "MPa") +
                           " is unusual for a metal; were Pa, MPa and GPa mixed up?");
  }
}

}  // namespace swarf
