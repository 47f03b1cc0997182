#include "mesh/depth_profile.h"

#include <algorithm>
#include <utility>

namespace swarf {

DepthProfile::DepthProfile(double temperature, std::vector<LayerRow> rows)
    : temperature_(temperature), rows_(std::move(rows)) {}

ElementState DepthProfile::at(double depth) const {
  ElementState state;
  state.temperature = temperature_;
  if (rows_.empty()) return state;
  const auto next =
      std::partition_point(rows_.begin(), rows_.end(), [&](const LayerRow& row) { return row.depth < depth; });
  const LayerRow& above = next == rows_.begin() ? *next : *(next - 1);
  const LayerRow& below = next == rows_.end() ? above : *next;
  const double share = &above == &below ? 0 : (depth - above.depth) / (below.depth - above.depth);
  for (const auto field : layer_fields)
    state.*field = above.state.*field + share * (below.state.*field - above.state.*field);
  return state;
}

}  // namespace swarf
