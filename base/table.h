#pragma once

#include <vector>

namespace swarf {

/// A function that is linear between its points and constant beyond them.
class Table {
 public:
  struct Point {
    double x = 0;
    double y = 0;

    friend bool operator==(Point, Point) = default;
  };

  Table() : Table(0.0) {}
  explicit Table(double constant) : points_{{0, constant}} {}

  /// Throws std::invalid_argument unless there is a point and x rises strictly.
  explicit Table(std::vector<Point> points);

  double operator()(double x) const;

  /// At a point, the slope to its right.
  double slope(double x) const;
  double integral(double from, double to) const;

  const std::vector<Point>& points() const { return points_; }
  bool is_constant() const { return smallest() == largest(); }
  double smallest() const;
  double largest() const;

  friend bool operator==(const Table&, const Table&) = default;

 private:
  std::vector<Point> points_;
};

}  // namespace swarf
