#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "base/table.h"
#include "base/vec2.h"
#include "materials/material.h"
#include "theory/moving_source.h"

namespace swarf {

enum class PartShape { tube, bar, bore, face };

inline const char* shape_name(PartShape shape) {
  return std::array{"tube", "bar", "bore", "face"}[static_cast<int>(shape)];
}

/// `back` lies opposite the uncut surface; `ends` are where the feed starts and what it runs towards.
enum class PartSurface { cut_face, uncut, machined, back, ends };
inline constexpr std::size_t part_surfaces = 5;

struct CoolantFlood {
  Table coefficient;  ///< against the wall's temperature; 0 for a dry cut
  double temperature = 0;
  std::array<bool, part_surfaces> wets{true, true, true, false, false};
  std::optional<double> reach;  ///< from the tool, along the feed
};

/// A body of revolution and how it is turned, in SI. A place in its section is given by `along`, the distance in the
/// direction of feed from where the cut starts, and `depth`, the distance beneath the uncut surface.
struct TurnedPart {
  PartShape shape = PartShape::bar;
  double diameter = 0;  ///< outside, but inside for a bore
  std::optional<double> wall_thickness;
  double length = 0;
  Material material;
  double initial_temperature = 0;

  double cutting_speed = 0;  ///< at `diameter`
  double feed = 0;
  double depth_of_cut = 0;
  bool feeds_outwards = false;
  bool removes_material = true;
  double band_length = 0;

  double air_coefficient = 0;
  double air_temperature = 0;
  CoolantFlood coolant;

  int refinement = 1;

  double period() const;
  double along_extent() const;
  double depth_extent() const;
  double layer_depth() const { return shape == PartShape::tube ? depth_extent() : depth_of_cut; }

  /// x along the axis towards the chuck, and y the radius.
  Vec2 place(double along, double depth) const;
  double speed_at(double along) const { return cutting_speed * 2 * place(along, 0).y / diameter; }

  /// At the initial temperature.
  Conductor conductor() const;

  /// The idealisation to which the closed forms apply.
  TurnedTube as_tube(double heat_per_area) const {
    return {{conductor(), cutting_speed, heat_per_area}, diameter, feed};
  }
};

}  // namespace swarf
