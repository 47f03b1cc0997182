#include "cutting/residual_stress.h"

#include <algorithm>
#include <cmath>

#include "solver/cooled_part.h"
#include "solver/stress.h"

namespace swarf {
namespace {

/// In uncut chip thicknesses: so thick that freeing the part relieves little.
constexpr double usual_part_thickness = 100;

/// The plastic strain that counts as cold working, as it does for a proof stress.
constexpr double cold_work_strain = 0.002;

double cold_worked_depth(const std::vector<LayerRow>& rows) {
  double depth = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double strain = rows[i].state.plastic_strain;
    if (strain < cold_work_strain) continue;
    if (i + 1 == rows.size()) return rows[i].depth + 0.5 * rows[i].thickness;
    const double share = (strain - cold_work_strain) / (strain - rows[i + 1].state.plastic_strain);
    depth = rows[i].depth + share * (rows[i + 1].depth - rows[i].depth);
  }
  return depth;
}

}  // namespace

ResidualStress residual_stress_in(std::span<const LayerRow> layer, const CutSettings& cut) {
  const Material& material = cut.material;
  const std::vector<LayerRow> rows =
      release_and_cool(layer, material, cut.initial_temperature,
                       cut.part_thickness.value_or(usual_part_thickness * cut.uncut_chip_thickness));
  const auto along_cut = [&](const LayerRow& row) { return stress_of(row.state, material).xx; };
  const LayerRow& lowest = *std::min_element(rows.begin(), rows.end(),
                                             [&](const auto& a, const auto& b) { return along_cut(a) < along_cut(b); });
  double force = 0;
  double force_size = 0;
  for (const LayerRow& row : rows) {
    force += along_cut(row) * row.thickness;
    force_size += std::abs(along_cut(row)) * row.thickness;
  }
  return {rows,         along_cut(rows.front()), along_cut(lowest),
          lowest.depth, cold_worked_depth(rows), force_size > 0 ? std::abs(force) / force_size : 0};
}

}  // namespace swarf
