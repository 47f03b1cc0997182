#pragma once

#include <vector>

#include "base/vec2.h"

namespace swarf {

/// The point of the tool's outline that is nearest to another.
struct ToolPoint {
  double gap = 0;  ///< negative inside the tool
  Vec2 normal;     ///< out of the tool
  double arc = 0;  ///< along the outline from the tip, positive up the rake face
  int side = 0;
};

/// A rigid tool as a closed polygon. Its tip, the foremost of its lowest points, is the origin.
class ToolShape {
 public:
  /// The outline may have either winding, and any origin and first point. It must not cross itself.
  explicit ToolShape(std::vector<Vec2> outline);

  /// Counterclockwise from the tip.
  const std::vector<Vec2>& corners() const { return corners_; }

  double arc_of_corner(int corner) const { return sides_[corner].arc; }

  ToolPoint nearest(Vec2 point) const;

  /// The same for a point that has moved little since `side` was the nearest.
  ToolPoint nearest_from(Vec2 point, int side) const;

  /// The x of the tip at which the tool, coming from +x, first touches a polyline.
  double first_touch(const std::vector<Vec2>& face) const;

  /// Heights are above the tip. Round the edge, the local rake angle rises from -90° to that of the face.
  double rake_angle_at(double height) const;
  double height_where_rake_passes(double angle) const;
  double height() const;

  /// How far behind the tip the tool stays below this height.
  double heel_length(double height) const;

 private:
  struct Side {
    Vec2 start;
    Vec2 direction;
    double length = 0;
    double arc = 0;
  };

  int count() const { return static_cast<int>(sides_.size()); }
  int after(int side) const { return side + 1 == count() ? 0 : side + 1; }
  int before(int side) const { return side == 0 ? count() - 1 : side - 1; }
  double squared_distance(Vec2 point, int side) const;
  ToolPoint on_side(Vec2 point, int side) const;

  std::vector<Vec2> corners_;
  std::vector<Side> sides_;
};

}  // namespace swarf
