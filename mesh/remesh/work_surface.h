#pragma once

#include <optional>
#include <vector>

#include "mesh/chip_shape.h"
#include "mesh/outline.h"

namespace swarf {

/// How a point lies to the tool.
struct Clearance {
  double gap = 0;  ///< negative inside
  Vec2 normal;     ///< out of the tool
};
using ToolClearance = std::function<Clearance(Vec2)>;

/// The free surface of the work as a line with the metal on its left: from the window's downstream edge along the
/// machined surface, round the tool's edge and the chip, and along the uncut surface to the upstream edge.
class WorkSurface {
 public:
  /// Points within `touching_gap` of the tool count as on it.
  WorkSurface(std::vector<Vec2> points, ToolClearance from_tool, double touching_gap);

  const std::vector<Vec2>& points() const { return points_; }

  /// Where the work leaves the rake face; near the tip if it does not touch.
  Vec2 contact_end() const { return points_[contact_end_index()]; }

  /// Where the uncut surface, seen from upstream, has first risen by `rise`; the contact's end if it never does.
  Vec2 chip_root(const std::function<double(double x)>& uncut_height, double rise) const;

  /// Across the chip, from its underside to its back, above the height `lowest` and over so many of its thicknesses.
  /// Empty if there is no such part.
  std::optional<ChipShape> chip_shape(double lowest, double gauge_length) const;

  /// From the foot of the back to the tool. Even a chip that is young, or curls too tightly for a back, has that.
  double thickness_at_root(double root_height) const;

  struct ChipLimits {
    double free_length = 0;   ///< beyond the contact
    double least_height = 0;  ///< that its underside must have passed, as for a breaker
    double root_height = 0;   ///< where its back starts
    double clearance = 0;     ///< from the uncut work, to which it may come down
    double overhang = 0;      ///< from the root, within which a tooth may hang lower and still be carried clear
  };

  /// These return the polygon that is cut off, which may be empty.
  std::vector<Vec2> trim_chip(const ChipLimits& limits);
  std::vector<Vec2> trim_downstream(double x);

  void extend_upstream(Vec2 point) { points_.push_back(point); }

  /// Closes what has folded over or crossed itself, as pressure would weld it.
  void weld_folds();
  void weld_crossings();

  /// Rounds off notches and spikes that are clear of the tool.
  void blunt();

  /// New points at the wanted spacing, on the smooth curve through the old ones, and never in the tool. There is an
  /// even number of sides between any two corners.
  void respace(const SizeField& size);

  /// Moves the free points between the contact and `upstream_x` outwards, to add this area.
  void add_area(double area, double upstream_x, double clearance);

 private:
  struct Crossing {
    std::size_t side = 0;
    Vec2 point;
  };

  std::size_t contact_end_index() const;
  double turn(std::size_t point) const;
  std::size_t foot_of_back(double root_height) const;
  std::optional<std::size_t> last_point_landing(std::size_t foot, const ChipLimits& limits) const;
  std::optional<std::size_t> back_opposite(std::size_t point, std::size_t foot) const;
  bool is_within_metal(std::size_t from, std::size_t to) const;
  std::optional<Crossing> across_from(std::size_t point) const;
  std::vector<Vec2> smooth_curve(std::size_t first, std::size_t last) const;

  std::vector<Vec2> points_;
  ToolClearance from_tool_;
  double touching_gap_;
};

}  // namespace swarf
