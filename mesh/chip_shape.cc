#include "mesh/chip_shape.h"

#include <algorithm>
#include <array>
#include <vector>

namespace swarf {
namespace {

/// Of the mean thickness. The steps of a mesh on a smooth chip are lower.
constexpr double least_tooth_height = 0.06;

/// The peaks and valleys in turn, without the two ends.
std::vector<ChipSection> turning_points(std::span<const ChipSection> sections, double least_height) {
  std::vector<ChipSection> turns;
  ChipSection highest = sections.front();
  ChipSection lowest = highest;
  int slope = 0;
  for (const ChipSection& section : sections) {
    if (section.thickness > highest.thickness) highest = section;
    if (section.thickness < lowest.thickness) lowest = section;
    const bool falls = slope >= 0 && section.thickness < highest.thickness - least_height;
    if (!falls && !(slope <= 0 && section.thickness > lowest.thickness + least_height)) continue;
    if (slope != 0) turns.push_back(falls ? highest : lowest);
    slope = falls ? -1 : 1;
    highest = lowest = section;
  }
  return turns;
}

ChipShape toothed(std::span<const ChipSection> turns, double thickness) {
  std::array<double, 2> sums{};
  std::array<double, 2> counts{};
  for (std::size_t i = 0; i < turns.size(); ++i) {
    sums[i % 2] += turns[i].thickness;
    ++counts[i % 2];
  }
  const auto [valley, peak] = std::minmax({sums[0] / counts[0], sums[1] / counts[1]});
  // A tooth is lopsided, so only whole ones count.
  const std::size_t teeth = (turns.size() - 1) / 2;
  return {thickness, peak, valley,
          teeth == 0 ? NAN : std::abs(turns[2 * teeth].along - turns[0].along) / static_cast<double>(teeth)};
}

ChipShape smooth(std::span<const ChipSection> sections, double thickness) {
  const ChipSection first = sections.front();
  const double taper = (sections.back().thickness - first.thickness) / (sections.back().along - first.along);
  double low = 0;
  double high = 0;
  for (const ChipSection& section : sections) {
    const double deviation = section.thickness - first.thickness - taper * (section.along - first.along);
    low = std::min(low, deviation);
    high = std::max(high, deviation);
  }
  return {thickness, thickness + 0.5 * (high - low), thickness - 0.5 * (high - low)};
}

}  // namespace

std::optional<ChipShape> shape_of_chip(std::span<const ChipSection> sections) {
  if (sections.size() < 2 || sections.front().along == sections.back().along) return std::nullopt;
  double area = 0;
  for (std::size_t i = 1; i < sections.size(); ++i)
    area += 0.5 * (sections[i].thickness + sections[i - 1].thickness) * (sections[i].along - sections[i - 1].along);
  const double thickness = area / (sections.back().along - sections.front().along);
  const std::vector<ChipSection> turns = turning_points(sections, least_tooth_height * thickness);
  return turns.size() < 2 ? smooth(sections, thickness) : toothed(turns, thickness);
}

}  // namespace swarf
