#include "solver/turning/turned_part.h"

#include <numbers>

namespace swarf {

double TurnedPart::period() const { return std::numbers::pi * diameter / cutting_speed; }

double TurnedPart::along_extent() const {
  return shape == PartShape::face ? wall_thickness.value_or(diameter / 2) : length;
}

double TurnedPart::depth_extent() const {
  return shape == PartShape::face ? length : wall_thickness.value_or(diameter / 2);
}

Vec2 TurnedPart::place(double along, double depth) const {
  const double radius = diameter / 2;
  if (shape == PartShape::face) return {depth, feeds_outwards ? radius - along_extent() + along : radius - along};
  return {along, shape == PartShape::bore ? radius + depth : radius - depth};
}

Conductor TurnedPart::conductor() const {
  return {material.conductivity(initial_temperature), material.density * material.specific_heat(initial_temperature)};
}

}  // namespace swarf
