#include "mesh/shapes.h"

#include <cmath>
#include <utility>

namespace swarf {
namespace {

NamedSet side_from(std::string name, int first, int stride, int count) {
  NamedSet side{std::move(name), {first}, {}};
  for (int i = 1; i <= count; ++i) {
    side.sides.push_back({side.points.back(), first + i * stride});
    side.points.push_back(first + i * stride);
  }
  std::ranges::sort(side.points);
  return side;
}

}  // namespace

std::vector<double> grid_lines(const Division& division) {
  const auto [count, grading, finest] = division;
  // A size of 1 + growth * distance puts log(1 + growth * distance) / growth elements within that distance.
  const double growth = (grading - 1) / std::max(finest, 1 - finest);
  const auto elements_within = [&](double length) { return growth > 0 ? std::log1p(growth * length) : length; };
  const auto distance = [&](double share, double length) {
    return growth > 0 ? std::expm1(share * elements_within(length)) / growth : share * length;
  };
  if (count == 1) return {0, 1};

  const double share_before = elements_within(finest) / (elements_within(finest) + elements_within(1 - finest));
  const int before =
      std::clamp(static_cast<int>(std::lround(share_before * count)), finest > 0 ? 1 : 0, count - (finest < 1 ? 1 : 0));
  std::vector<double> lines{0};
  for (int i = 1; i < count; ++i) {
    lines.push_back(i <= before ? finest - distance(static_cast<double>(before - i) / before, finest)
                                : finest + distance(static_cast<double>(i - before) / (count - before), 1 - finest));
  }
  lines.push_back(1);
  return lines;
}

NamedMesh quadrilateral_mesh(const std::array<Vec2, 4>& corners, const Division& along_bottom,
                             const Division& upwards) {
  const auto between = [](Vec2 a, Vec2 b, double share) {
    return Vec2{std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)};
  };
  NamedMesh mesh;
  const std::vector<double> across = grid_lines(along_bottom);
  for (const double up : grid_lines(upwards)) {
    for (const double along : across) {
      mesh.points.push_back(between(between(corners[0], corners[3], up), between(corners[1], corners[2], up), along));
    }
  }
  const int columns = along_bottom.elements;
  const int rows = upwards.elements;
  const int stride = columns + 1;
  for (int row = 0; row < rows; ++row) {
    for (int first = row * stride; first < row * stride + columns; ++first) {
      mesh.elements.push_back({first, first + 1, first + stride + 1, first + stride});
    }
  }
  mesh.sets = {side_from("bottom", 0, 1, columns), side_from("right", columns, stride, rows),
               side_from("top", rows * stride + columns, -1, columns), side_from("left", rows * stride, -stride, rows)};
  return mesh;
}

}  // namespace swarf
