#include "studies/stored_values.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/numbers.h"
#include "base/string_tools.h"

namespace swarf {
namespace {

/// Format 1 had no number. A file that Swarf wrote sets everything, even what no user would.
bool is_record_of_format_1(const Assignments& values) {
  constexpr std::array always_written{"About the material/Name", "Solver/Bulk viscosity", "Mesh/Window scale",
                                      "Checkpoint/Interval"};
  return values.find("Format") == nullptr &&
         std::ranges::all_of(always_written, [&](const char* path) { return values.find(path) != nullptr; });
}

bool is_set_to(const Assignments& values, const std::string& path, const std::string& word) {
  const Assignment* found = values.find(path);
  return found != nullptr && folded(unquoted(found->value)) == folded(word);
}

/// A spring changed two of the automatic choices.
void keep_numerics_of_spring(Assignments& values) {
  if (is_set_to(values, "Tool/Oscillator/Mass", "none") && is_set_to(values, "Tool/Oscillator/Stiffness", "none"))
    return;
  if (is_set_to(values, "Solver/Hourglass strength", "automatic")) values.set("Solver/Hourglass strength=0.025");
  if (is_set_to(values, "Mesh/Chip lean", "automatic") && is_set_to(values, "Chip separation/Region", "parting layer"))
    values.set("Mesh/Chip lean=" + shortest_text(std::atan(0.5)) + " rad");
}

}  // namespace

Assignments in_present_format(Assignments values) {
  if (!is_record_of_format_1(values)) return values;
  Assignments implied;
  for (const char* assignment : {"Mesh/Coarse start=false", "Mesh/Chip grading=1", "Chip separation/Cracks=false",
                                 "Workpiece/Flow stress/Saturation strain=none"}) {
    implied.set(assignment);
  }
  values.add_defaults(implied);
  keep_numerics_of_spring(values);
  return values;
}

Assignments values_kept_on_resume(const std::string& used_text) {
  constexpr std::array free_to_change{"Checkpoint/",      "Output/Report",         "Output/Fields",
                                      "Residual stress/", "Process/Length of cut", "Wear/Measured wear"};
  const Assignments used = in_present_format(Assignments::from_text(used_text, "used.prm"));
  Assignments kept;
  for (const Assignment& value : used.all()) {
    if (std::ranges::none_of(free_to_change, [&](const char* start) { return value.path.starts_with(start); }))
      kept.set(value.path + "=" + value.value);
  }
  return kept;
}

}  // namespace swarf
