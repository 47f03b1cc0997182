#include "mesh/machined_layer.h"

#include <algorithm>

#include "base/archive.h"
#include "mesh/exact_sum.h"

namespace swarf {
namespace {

/// Brings a volume near 1, where the fixed-point sums have room both ways.
constexpr double per_square_millimetre = 1e6;

}  // namespace

void MachinedLayer::add(const LocalMesh& mesh, std::span<const int> elements, int rows) {
  constexpr std::size_t count = std::tuple_size_v<RowSums>;
  std::vector<ExactSum> sums(rows * count);
  for (const int element : elements) {
    if (!mesh.topology.owns_element(element)) continue;
    const ElementState& state = mesh.elements[element];
    RowSums values{1, -centre_of(mesh.corner_positions(element)).y};
    for (std::size_t i = 0; i < layer_fields.size(); ++i) values[2 + i] = state.*layer_fields[i];
    const std::size_t row = WorkGrid::row_of(mesh.topology.element_ids[element]);
    for (std::size_t i = 0; i < count; ++i) sums[row * count + i].add(per_square_millimetre * state.volume * values[i]);
  }
  ExactSum::join(sums, ranks_);
  auto& profile = profiles_.emplace_back(rows);
  for (std::size_t i = 0; i < sums.size(); ++i) profile[i / count][i % count] = sums[i].value();
}

std::vector<LayerRow> MachinedLayer::profile(const WorkGrid& grid) const {
  if (profiles_.empty()) return {};
  std::vector<RowSums> total(profiles_.back().size());
  for (std::size_t move = profiles_.size() / 2; move < profiles_.size(); ++move) {
    for (std::size_t row = 0; row < profiles_[move].size(); ++row) {
      for (std::size_t i = 0; i < total[row].size(); ++i) total[row][i] += profiles_[move][row][i];
    }
  }
  std::vector<LayerRow> rows;
  double whole_length = 0;
  for (int row = static_cast<int>(total.size()) - 1; row >= 0; --row) {
    const RowSums& sums = total[row];
    const double thickness = grid.level(row) - grid.level(row + 1);
    if (sums[0] / thickness < 0.5 * whole_length) break;
    if (sums[0] == 0) continue;
    whole_length = std::max(whole_length, sums[0] / thickness);
    rows.push_back({sums[1] / sums[0], thickness, {}});
    for (std::size_t i = 0; i < layer_fields.size(); ++i) rows.back().state.*layer_fields[i] = sums[2 + i] / sums[0];
  }
  std::reverse(rows.begin(), rows.end());
  return rows;
}

void MachinedLayer::keep(Archive& archive) { archive.keep("profiles", profiles_); }

}  // namespace swarf
