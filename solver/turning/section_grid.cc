#include "solver/turning/section_grid.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace swarf {
namespace {

/// An element's size over its distance from the cut face, or from the corner.
constexpr double growth_ahead = 0.25;
constexpr double growth_behind = 0.5;
constexpr double growth_in_depth = 0.4;

/// A power of two, so that every later face falls on a column.
double columns_per_feed(const TurnedPart& part) {
  const double time = part.band_length > 0 ? part.band_length / part.cutting_speed : part.period();
  const double finest = std::min(part.feed / 8, std::sqrt(part.conductor().diffusivity() * time) / 12);
  return std::exp2(std::ceil(std::log2(std::min(part.feed / finest * part.refinement, 1e6)) - 1e-9));
}

/// Lengths are counted in finest columns, which keeps them exact.
struct ColumnSplitter {
  double face = 0;
  double end = 0;
  double refinement = 1;
  std::vector<double> starts{};

  void split(double start, double size) {
    if (start > end - 0.25) return;
    const double allowed = std::max(growth_ahead * (start - face), growth_behind * (face - start - size)) / refinement;
    if (size <= std::max(1.0, allowed)) return starts.push_back(start);
    split(start, size / 2);
    split(start + size / 2, size / 2);
  }
};

/// Distances from 0 to `extent`, without 0.
std::vector<double> widening_rows(double extent, double finest, double coarsest, double growth) {
  std::vector<double> levels;
  double level = 0;
  while (level < extent * (1 - 1e-9)) levels.push_back(level += std::min(std::max(finest, growth * level), coarsest));
  for (double& each : levels) each = each / level * extent;
  return levels;
}

/// The integrals of a linear element's two shape functions, times a linear factor.
std::array<double, 2> shape_integrals(double size, double first_factor, double last_factor) {
  return {size * (2 * first_factor + last_factor) / 6, size * (first_factor + 2 * last_factor) / 6};
}

struct Bracket {
  int first = 0;
  double share = 0;
};

Bracket bracket_in(const std::vector<double>& levels, double value, int lowest = 0) {
  const auto first =
      static_cast<int>(std::upper_bound(levels.begin() + lowest + 1, levels.end() - 1, value) - levels.begin()) - 1;
  return {first, std::clamp((value - levels[first]) / (levels[first + 1] - levels[first]), 0.0, 1.0)};
}

}  // namespace

SectionGrid::SectionGrid(const TurnedPart& part, long layers_removed) : part_(&part) {
  const double refinement = part.refinement;
  const double per_feed = columns_per_feed(part);
  const double finest = part.feed / per_feed;
  ColumnSplitter splitter{static_cast<double>(layers_removed) * per_feed, part.along_extent() / finest, refinement};
  splitter.split(0, std::exp2(std::ceil(std::log2(splitter.end))));
  for (const double start : splitter.starts) {
    if (start < splitter.face && part.shape == PartShape::tube) continue;
    if (start == splitter.face) face_column_ = columns();
    along_.push_back(start * finest);
  }
  along_.push_back(part.along_extent());

  const double layer = part.layer_depth();
  const double core = part.depth_extent() - layer;
  const double coarsest = layer / (4 * refinement);
  const double at_corner = core > 0 ? std::min(part.feed / refinement, coarsest) : coarsest;
  const double growth = growth_in_depth / refinement;
  for (const double level : widening_rows(layer, at_corner, coarsest, growth)) depth_.push_back(layer - level);
  std::ranges::reverse(depth_);
  corner_row_ = rows();
  depth_.push_back(layer);
  for (const double level : widening_rows(core, at_corner, core, growth)) depth_.push_back(layer + level);
}

double SectionGrid::along_factor(double along) const {
  return part_->shape == PartShape::face ? 2 * std::numbers::pi * part_->place(along, 0).y : 1;
}

double SectionGrid::depth_factor(double depth) const {
  return part_->shape == PartShape::face ? 1 : 2 * std::numbers::pi * part_->place(0, depth).y;
}

std::array<double, 2> SectionGrid::along_weights(int column) const {
  return shape_integrals(along_[column + 1] - along_[column], along_factor(along_[column]),
                         along_factor(along_[column + 1]));
}

std::array<double, 2> SectionGrid::depth_weights(int row) const {
  return shape_integrals(depth_[row + 1] - depth_[row], depth_factor(depth_[row]), depth_factor(depth_[row + 1]));
}

std::vector<double> SectionGrid::volumes() const {
  std::vector<double> volume(nodes());
  for_each_cell([&](int column, int row) {
    const std::array lengths = along_weights(column);
    const std::array widths = depth_weights(row);
    for (const int i : {0, 1}) {
      for (const int j : {0, 1}) volume[node(column + i, row + j)] += lengths[i] * widths[j];
    }
  });
  return volume;
}

std::vector<double> SectionGrid::face_areas() const {
  std::vector<double> areas(corner_row_ + 1);
  for (int row = 0; row < corner_row_; ++row) {
    for (const int j : {0, 1}) areas[row + j] += along_factor(face()) * depth_weights(row)[j];
  }
  return areas;
}

double SectionGrid::value_at(std::span<const double> field, double along, double depth) const {
  const auto [row, down] = bracket_in(depth_, depth);
  const auto [column, ahead] = bracket_in(along_, along, row < corner_row_ ? face_column_ : 0);
  const double* const near = &field[node(column, row)];
  const double* const far = &field[node(column + 1, row)];
  return std::lerp(std::lerp(near[0], near[1], down), std::lerp(far[0], far[1], down), ahead);
}

double SectionGrid::layer_mean(std::span<const double> field, int column) const {
  double sum = 0;
  double area = 0;
  for (int row = 0; row < corner_row_; ++row) {
    const auto [upper, lower] = depth_weights(row);
    sum += upper * field[node(column, row)] + lower * field[node(column, row + 1)];
    area += upper + lower;
  }
  return sum / area;
}

double SectionGrid::next_cut_integral(std::span<const double> field) const {
  double sum = 0;
  for (int column = face_column_; along_[column] < face() + part_->feed * (1 - 1e-6); ++column) {
    const auto [near, far] = along_weights(column);
    sum += near * layer_mean(field, column) + far * layer_mean(field, column + 1);
  }
  const double layer = depth_[corner_row_];
  return sum * layer * depth_factor(layer / 2);
}

std::vector<double> SectionGrid::carried_from(const SectionGrid& earlier, std::span<const double> field) const {
  std::vector<double> carried(nodes());
  for (int column = 0; column < columns(); ++column) {
    const auto [old, share] = bracket_in(earlier.along_, along_[column]);
    for (int row = 0; row < rows(); ++row) {
      carried[node(column, row)] = std::lerp(field[node(old, row)], field[node(old + 1, row)], share);
    }
  }

  // Where columns were joined, interpolation misses some heat. It goes to the ends of the joined element.
  std::vector<double> missed(nodes());
  for (int old = 0; old + 1 < earlier.columns(); ++old) {
    const double start = earlier.along_[old];
    const auto [column, share] = bracket_in(along_, start);
    if (share == 0) continue;
    const double length = earlier.along_weights(old - 1)[1] + earlier.along_weights(old)[0];
    for (int row = 0; row + 1 < rows(); ++row) {
      if (!has_cell(column, row)) continue;
      for (const int j : {0, 1}) {
        const int near = node(column, row + j);
        const int far = node(column + 1, row + j);
        const double excess = field[node(old, row + j)] - std::lerp(carried[near], carried[far], share);
        const double heat = excess * length * depth_weights(row)[j];
        missed[near] += (1 - share) * heat;
        missed[far] += share * heat;
      }
    }
  }
  const std::vector<double> volume = volumes();
  for (int i = 0; i < nodes(); ++i) carried[i] = volume[i] > 0 ? carried[i] + missed[i] / volume[i] : 0;
  return carried;
}

}  // namespace swarf
