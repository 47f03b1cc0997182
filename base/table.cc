#include "base/table.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace swarf {
namespace {

auto first_point_beyond(const std::vector<Table::Point>& points, double x) {
  return std::ranges::upper_bound(points, x, {}, &Table::Point::x);
}

}  // namespace

Table::Table(std::vector<Point> points) : points_(std::move(points)) {
  if (points_.empty()) throw std::invalid_argument("a table needs at least one point");
  const auto fails_to_rise = [](Point left, Point right) { return !(left.x < right.x); };
  if (std::ranges::adjacent_find(points_, fails_to_rise) != points_.end()) {
    throw std::invalid_argument("the points of a table must rise in x");
  }
}

double Table::operator()(double x) const {
  const auto right = first_point_beyond(points_, x);
  if (right == points_.begin()) return right->y;
  const Point left = *(right - 1);
  if (right == points_.end()) return left.y;
  return left.y + (right->y - left.y) * ((x - left.x) / (right->x - left.x));
}

double Table::slope(double x) const {
  const auto right = first_point_beyond(points_, x);
  if (right == points_.begin() || right == points_.end()) return 0;
  const Point left = *(right - 1);
  return (right->y - left.y) / (right->x - left.x);
}

double Table::integral(double from, double to) const {
  if (to < from) return -integral(to, from);
  const auto trapezoid = [](Point left, Point right) { return 0.5 * (left.y + right.y) * (right.x - left.x); };
  double sum = 0;
  Point left{from, (*this)(from)};
  for (auto point = first_point_beyond(points_, from); point != points_.end() && point->x < to; ++point) {
    sum += trapezoid(left, *point);
    left = *point;
  }
  return sum + trapezoid(left, {to, (*this)(to)});
}

double Table::smallest() const { return std::ranges::min(points_, {}, &Point::y).y; }

double Table::largest() const { return std::ranges::max(points_, {}, &Point::y).y; }

}  // namespace swarf
