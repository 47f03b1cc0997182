#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "contact/contact_search.h"

// Where a candidate pair would touch, for both solvers.
namespace swarf {

/// The weighted sum of its nodes' motions, less the tool's if it is on a tool, opens the gap along the normal.
struct Touch {
  int count = 0;
  std::array<int, 3> nodes{};
  std::array<double, 3> weights{};
  Vec2 normal;
  double gap = 0;
};

/// `depth` is how far behind the face a point is still held by it.
inline std::optional<Touch> touch_of(const ContactCandidates::NodeAndFace& pair, Vec2 node, Vec2 from, Vec2 to,
                                     double depth) {
  // Faces reach a little past their ends, or a node could slip between two that meet at a hollow corner.
  constexpr double overhang = 0.02;
  const Vec2 along = to - from;
  const double share = dot(node - from, along) / dot(along, along);
  if (!(share > -overhang && share < 1 + overhang)) return std::nullopt;
  const Vec2 normal = right_of(unit(along));
  const double gap = dot(node - from, normal);
  if (gap < -depth) return std::nullopt;
  return Touch{3, {pair.node, pair.from, pair.to}, {1, share - 1, -share}, normal, gap};
}

/// A sharp edge can stand between two nodes, so its corners push on faces too. Positions are from the tool's tip.
inline std::optional<Touch> touch_of(const ContactCandidates::FaceAndTool& pair, const ToolShape& tool, Vec2 from,
                                     Vec2 to, double depth) {
  const Vec2 along = to - from;
  const Vec2 outwards = right_of(unit(along));
  const auto is_deeper = [&](int a, int b) { return dot(tool.corners()[a] - tool.corners()[b], outwards) < 0; };
  const Vec2 corner = tool.corners()[*std::min_element(pair.tool_corners.begin(), pair.tool_corners.end(), is_deeper)];
  const double share = dot(corner - from, along) / dot(along, along);
  const double gap = dot(corner - from, outwards);
  if (!(share > 0 && share < 1) || gap < -depth) return std::nullopt;
  return Touch{2, {pair.from, pair.to}, {1 - share, share}, -outwards, gap};
}

}  // namespace swarf
