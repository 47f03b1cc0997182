#include "cutting/heat_split.h"

#include <algorithm>
#include <numeric>

namespace swarf {
namespace {

std::vector<double> heat_left_in(std::span<const LayerRow> layer, const CutSettings& cut, const SteadyPart& steady) {
  const Material& material = cut.material;
  const DepthProfile uncut = cut.uncut_work();
  const auto heat_in = [&](double thickness, double from, double to) {
    return material.density * thickness * material.specific_heat.integral(from, to);
  };
  std::vector<double> heat;
  for (const LayerRow& row : layer) {
    heat.push_back(
        heat_in(row.thickness, uncut.at(cut.uncut_chip_thickness + row.depth).temperature, row.state.temperature));
  }
  if (layer.empty()) return heat;

  // Deleted metal from beneath the tool's path would have stayed on the work, and so would its heat.
  const double deleted =
      steady.mean(&CutSample::deleted_mass) / (material.density * cut.width_of_cut * cut.cutting_speed);
  const double missing = std::clamp(layer[0].depth - 0.5 * layer[0].thickness, 0.0, deleted);
  if (missing > 0) {
    heat[0] += missing / deleted * steady.mean(&CutSample::deleted_heat) / (cut.width_of_cut * cut.cutting_speed) -
               heat_in(missing, cut.initial_temperature, uncut.at(cut.uncut_chip_thickness).temperature);
  }
  return heat;
}

}  // namespace

HeatSplit split_heat(std::span<const LayerRow> layer, const CutSettings& cut, const SteadyPart& steady) {
  const std::vector<double> in_rows = heat_left_in(layer, cut, steady);
  const double generated = steady.mean(&CutSample::heat_generated);
  const double per_area = in_rows.empty() ? NAN : std::accumulate(in_rows.begin(), in_rows.end(), 0.0);
  return {generated, per_area, in_rows, per_area * cut.width_of_cut * cut.cutting_speed / generated,
          steady.mean(&CutSample::heat_to_tool) / generated};
}

}  // namespace swarf
