#pragma once

#include <optional>
#include <span>
#include <vector>

#include "contact/tool_shape.h"

namespace swarf {

/// A piece of the outline, and how fast it recedes.
struct WearSpot {
  Vec2 point;  ///< from the lowest point of the tool as it is now
  double length = 0;
  double rate = 0;
};

struct Wear {
  double radial = 0;           ///< how far the lowest point has risen
  std::vector<double> crater;  ///< depths along the rake face
};

struct WearRates {
  double underside = 0;  ///< the area that land and rounding lose in a second
  std::vector<double> crater;
};

/// A tool that wears in two ways. Its rake face is hollowed out. Its underside rises as a whole and keeps its rounding,
/// since a point that stood proud of the straight land would take the load and be worn off.
class WearingTool {
 public:
  /// The uncut chip thickness sets the resolution of the crater. At a positive `land_angle` the heel is the lowest
  /// point.
  WearingTool(const ToolShape& fresh, double edge_radius, double uncut_chip_thickness, double land_angle);

  Wear unworn() const { return {0, std::vector(rake_.size(), 0.0)}; }

  /// Counterclockwise, from the fresh tool's tip.
  std::vector<Vec2> outline(const Wear& wear) const;

  /// VB, from where the edge would be without a crater.
  double flank_land(double radial_wear) const;

  /// Empty if the flank is too short for such a land.
  std::optional<double> radial_wear_for(double land) const;
  double largest_radial_wear() const;

  /// Along the rake face, from the fresh tool's tip. The first is empty for a spot on the land or the rounding.
  std::optional<double> place_on_rake(const Wear& wear, Vec2 spot) const;
  double crater_place(const Wear& wear) const;

  /// The crater's rates are smoothed, with their integral, centre and spread kept. A chip rides on any ripple of the
  /// face, and a step of wear would turn each into a deeper one.
  WearRates rates(const Wear& wear, std::span<const WearSpot> spots) const;
  double radial_rate(const Wear& wear, double underside_rate) const;

 private:
  Vec2 on_rake(const Wear& wear, std::size_t point) const { return rake_[point] + wear.crater[point] * inwards_; }
  /// Where the rounding meets the land.
  Vec2 tip(const Wear& wear) const;
  Vec2 heel(double radial_wear) const;
  Vec2 lowest_point(const Wear& wear) const;

  double tip_height(double radial_wear) const { return radial_wear + land_slope_ * flank_land(radial_wear); }
  double land_up_to(Vec2 point) const { return point.x - point.y * upwards_.x / upwards_.y; }

  double radius_;
  double uncut_;
  double land_slope_;
  Vec2 upwards_;
  Vec2 inwards_;
  std::vector<Vec2> flank_;     ///< from the tip round the back, up to the highest corner
  std::vector<Vec2> rounding_;  ///< from the tip up to the rake face
  std::vector<Vec2> rake_;      ///< upwards
  std::vector<bool> is_corner_;
};

}  // namespace swarf
