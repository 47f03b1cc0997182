#include "cutting/cut_passes.h"

#include "solver/cooled_part.h"
#include "solver/solver_failure.h"

namespace swarf {
namespace {

/// The new layer, over what was deeper than the window reached.
std::vector<LayerRow> work_after(const CutSettings& cut, const CutResult& pass) {
  const Material& material = cut.material;
  const DepthProfile before = cut.uncut_work();
  std::vector<LayerRow> rows = pass.layer;
  // The top row takes up the heat of what was deleted above it.
  double& top = rows.front().state.temperature;
  const double start = before.at(cut.uncut_chip_thickness + rows.front().depth).temperature;
  const double wanted = pass.heat.left_in_rows.front() / (material.density * rows.front().thickness);
  for (int iteration = 0; iteration < 4; ++iteration)
    top += (wanted - material.specific_heat.integral(start, top)) / material.specific_heat(top);

  for (LayerRow row : before.rows()) {
    row.depth -= cut.uncut_chip_thickness;
    const double reached = rows.back().depth + 0.5 * rows.back().thickness;
    if (row.depth <= reached) continue;
    row.thickness = row.depth + 0.5 * row.thickness - reached;
    row.depth = reached + 0.5 * row.thickness;
    rows.push_back(row);
  }
  return rows;
}

}  // namespace

std::vector<LayerRow> work_for_next_pass(const CutSettings& cut, const CutResult& pass) {
  if (pass.layer.empty()) {
    throw RunError("The pass was too short to leave a machined layer for the next. Lengthen Process/Length of cut.");
  }
  try {
    return rest(work_after(cut, pass), cut.material, cut.initial_temperature, cut.convection(),
                cut.time_between_passes);
  } catch (const SolverFailure& failure) {
    throw RunError(std::string("Between two passes, ") + failure.what() + ".");
  }
}

}  // namespace swarf
