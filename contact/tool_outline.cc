#include "contact/tool_outline.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace swarf {
namespace {

/// The chords then lie within 0.2 % of the radius from the arc.
constexpr double largest_arc_step = std::numbers::pi / 25;

/// Half a degree, towards the heel. A level land would only graze the work, with a force that rounding decides.
constexpr double land_slope = 0.0087;

/// The part of a convex outline that lies above a height.
std::vector<Vec2> cut_off_below(const std::vector<Vec2>& outline, double height) {
  std::vector<Vec2> kept;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Vec2 from = outline[i];
    const Vec2 to = outline[(i + 1) % outline.size()];
    if (from.y >= height) kept.push_back(from);
    if ((from.y >= height) != (to.y >= height)) {
      kept.push_back({from.x + (to.x - from.x) * (height - from.y) / (to.y - from.y), height});
    }
  }
  return kept;
}

double width_at_bottom(const std::vector<Vec2>& outline, double height) {
  std::vector<double> xs;
  for (const Vec2 point : outline) {
    if (point.y == height) xs.push_back(point.x);
  }
  const auto [left, right] = std::minmax_element(xs.begin(), xs.end());
  return xs.empty() ? 0 : *right - *left;
}

std::vector<Vec2> with_wear_land(const std::vector<Vec2>& outline, double land) {
  double low = 0;
  double high = std::min(outline.front().y, outline[outline.size() - 2].y);
  for (int halving = 0; halving < 60; ++halving) {
    const double height = 0.5 * (low + high);
    (width_at_bottom(cut_off_below(outline, height), height) < land ? low : high) = height;
  }
  return cut_off_below(outline, high);
}

}  // namespace

std::vector<Vec2> wedge_outline(const ToolGeometry& geometry, double face_length) {
  constexpr double pi = std::numbers::pi;
  const Vec2 up_rake{std::sin(geometry.rake_angle), std::cos(geometry.rake_angle)};
  const Vec2 along_flank{std::cos(geometry.clearance_angle), std::sin(geometry.clearance_angle)};
  const auto on_edge = [&](double direction) {
    return geometry.edge_radius * Vec2{std::cos(direction), 1 + std::sin(direction)};
  };

  std::vector<Vec2> outline{on_edge(pi - geometry.rake_angle) + face_length * up_rake};
  const auto add_arc = [&](double from, double to) {
    const int steps = static_cast<int>(std::ceil((to - from) / largest_arc_step));
    for (int step = 0; step < steps; ++step) outline.push_back(on_edge(from + (to - from) * step / steps));
  };
  // Two arcs, so that the lowest point is a corner of the outline.
  add_arc(pi - geometry.rake_angle, 1.5 * pi);
  const bool has_own_land = geometry.flank_wear > 0 && geometry.wear_keeps_rounding;
  if (has_own_land) {
    outline.insert(outline.end(), {{0, 0}, {geometry.flank_wear, -land_slope * geometry.flank_wear}});
  } else {
    add_arc(1.5 * pi, 1.5 * pi + geometry.clearance_angle);
    outline.push_back(on_edge(1.5 * pi + geometry.clearance_angle));
  }
  outline.push_back(outline.back() + face_length * along_flank);
  outline.push_back(outline.back() + face_length * up_rake);
  return geometry.flank_wear > 0 && !has_own_land ? with_wear_land(outline, geometry.flank_wear) : outline;
}

std::vector<Vec2> with_round_corners(const std::vector<Vec2>& outline, double radius) {
  constexpr double sharp_turn = 0.5;
  std::vector<Vec2> rounded;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const double turn = turn_at(outline, i);
    if (turn < sharp_turn) {
      rounded.push_back(outline[i]);
      continue;
    }
    const Vec2 before = outline[i] - outline[(i + outline.size() - 1) % outline.size()];
    const double room = 0.45 * std::min(norm(before), norm(outline[(i + 1) % outline.size()] - outline[i]));
    const double setback = std::min(radius * std::tan(0.5 * turn), room);
    const Vec2 forwards = setback / std::tan(0.5 * turn) * unit(before);
    const Vec2 centre = outline[i] - setback * unit(before) - right_of(forwards);
    const int steps = static_cast<int>(std::ceil(turn / largest_arc_step));
    for (int step = 0; step <= steps; ++step) {
      const double angle = turn * step / steps;
      rounded.push_back(centre + std::cos(angle) * right_of(forwards) + std::sin(angle) * forwards);
    }
  }
  return rounded;
}

bool crosses_itself(const std::vector<Vec2>& outline) {
  const std::size_t count = outline.size();
  const auto straddles = [](Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
    const double first = cross(b - a, c - a);
    const double second = cross(b - a, d - a);
    return first * second <= 0 && (first != 0 || second != 0);
  };
  // For sides in one line, rounding decides the test above.
  const auto are_apart = [](Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
    return norm(a + b - c - d) > (1 + 1e-9) * (norm(b - a) + norm(d - c));
  };
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 2; j < count - (i == 0 ? 1 : 0); ++j) {
      const Vec2 a = outline[i];
      const Vec2 b = outline[i + 1];
      const Vec2 c = outline[j];
      const Vec2 d = outline[(j + 1) % count];
      if (straddles(a, b, c, d) && straddles(c, d, a, b) && !are_apart(a, b, c, d)) return true;
    }
  }
  return false;
}

}  // namespace swarf
