#include "contact/tool_shape.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "contact/tool_outline.h"

namespace swarf {
namespace {

/// Corners closer than this are one corner.
constexpr double same_point = 1e-12;

template <class Visit>
void for_crossings(const std::vector<Vec2>& points, bool closed, double height, Visit visit) {
  for (std::size_t i = 0; i + (closed ? 0 : 1) < points.size(); ++i) {
    const Vec2 from = points[i];
    const Vec2 to = points[(i + 1) % points.size()];
    if (from.y == to.y || height < std::min(from.y, to.y) || height > std::max(from.y, to.y)) continue;
    visit(from.x + (to.x - from.x) * (height - from.y) / (to.y - from.y), to - from);
  }
}

}  // namespace

ToolShape::ToolShape(std::vector<Vec2> outline) : corners_(std::move(outline)) {
  const auto coincide = [](Vec2 a, Vec2 b) { return norm(a - b) < same_point; };
  corners_.erase(std::unique(corners_.begin(), corners_.end(), coincide), corners_.end());
  if (coincide(corners_.front(), corners_.back())) corners_.pop_back();
  if (signed_area(corners_) < 0) std::reverse(corners_.begin(), corners_.end());
  const auto lower = [](Vec2 a, Vec2 b) { return std::pair(a.y, a.x) < std::pair(b.y, b.x); };
  std::rotate(corners_.begin(), std::min_element(corners_.begin(), corners_.end(), lower), corners_.end());
  const Vec2 tip = corners_.front();
  for (Vec2& corner : corners_) corner -= tip;

  double travelled = 0;
  for (std::size_t i = 0; i < corners_.size(); ++i) {
    const Vec2 along = corners_[(i + 1) % corners_.size()] - corners_[i];
    sides_.push_back({corners_[i], unit(along), norm(along), -travelled});
    travelled += norm(along);
  }
  // Counterclockwise, the flank comes first, and the rake face runs from the highest corner back to the tip.
  const auto top = std::max_element(corners_.begin(), corners_.end(), lower) - corners_.begin();
  for (auto side = sides_.begin() + top; side != sides_.end(); ++side) side->arc += travelled;
}

double ToolShape::squared_distance(Vec2 point, int side) const {
  const Side& s = sides_[side];
  const Vec2 offset = point - s.start;
  const Vec2 away = offset - std::clamp(dot(offset, s.direction), 0.0, s.length) * s.direction;
  return dot(away, away);
}

ToolPoint ToolShape::on_side(Vec2 point, int side) const {
  const Side& s = sides_[side];
  const double along = dot(point - s.start, s.direction);
  if (along > 0 && along < s.length) {
    return {dot(point - s.start, right_of(s.direction)), right_of(s.direction), s.arc - along, side};
  }
  const int corner = along <= 0 ? side : after(side);
  const Vec2 bisector = right_of(sides_[corner].direction + sides_[before(corner)].direction);
  const Vec2 offset = point - corners_[corner];
  const double gap = std::copysign(norm(offset), dot(offset, bisector));
  return {gap, std::abs(gap) > same_point ? (1 / gap) * offset : unit(bisector), sides_[corner].arc, side};
}

ToolPoint ToolShape::nearest(Vec2 point) const {
  int best = 0;
  double least = std::numeric_limits<double>::infinity();
  for (int side = 0; side < count(); ++side) {
    const double distance = squared_distance(point, side);
    if (distance < least) {
      least = distance;
      best = side;
    }
  }
  return on_side(point, best);
}

ToolPoint ToolShape::nearest_from(Vec2 point, int side) const {
  double least = squared_distance(point, side);
  for (const bool forwards : {true, false}) {
    while (true) {
      const int next = forwards ? after(side) : before(side);
      const double distance = squared_distance(point, next);
      if (!(distance < least)) break;
      least = distance;
      side = next;
    }
  }
  return on_side(point, side);
}

double ToolShape::first_touch(const std::vector<Vec2>& face) const {
  double tip_x = -std::numeric_limits<double>::infinity();
  for (const Vec2 point : face) {
    for_crossings(corners_, true, point.y, [&](double x, Vec2) { tip_x = std::max(tip_x, point.x - x); });
  }
  for (const Vec2 corner : corners_) {
    for_crossings(face, false, corner.y, [&](double x, Vec2) { tip_x = std::max(tip_x, x - corner.x); });
  }
  return tip_x;
}

double ToolShape::rake_angle_at(double height) const {
  double foremost = std::numeric_limits<double>::infinity();
  double angle = 0;
  for_crossings(corners_, true, height, [&](double x, Vec2 direction) {
    if (x >= foremost) return;
    foremost = x;
    angle = std::atan(direction.x / direction.y);
  });
  return angle;
}

double ToolShape::height_where_rake_passes(double angle) const {
  for (int side = count() - 1; side > 0; --side) {
    const Vec2 upwards = -sides_[side].direction;
    if (std::atan2(upwards.x, upwards.y) > angle) return corners_[after(side)].y;
  }
  return 0;
}

double ToolShape::height() const {
  return std::max_element(corners_.begin(), corners_.end(), [](Vec2 a, Vec2 b) { return a.y < b.y; })->y;
}

double ToolShape::heel_length(double height) const {
  double length = 0;
  for_crossings(corners_, true, height, [&](double x, Vec2) { length = std::max(length, x); });
  return length;
}

}  // namespace swarf
