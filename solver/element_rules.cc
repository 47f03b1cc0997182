#include "solver/element_rules.h"

#include <numbers>

namespace swarf {
namespace {

double skew_of(const std::array<Vec2, 4>& corners) {
  const Vec2 first = corners[2] - corners[0];
  const Vec2 second = corners[3] - corners[1];
  const Vec2 hourglass = corners[0] - corners[1] + corners[2] - corners[3];
  return std::min(std::abs(cross(hourglass, first)), std::abs(cross(hourglass, second))) / cross(first, second);
}

}  // namespace

DistortionLimits distortion_limits(bool delete_distorted) {
  return delete_distorted ? DistortionLimits{0.3, 3, 200, 1} : DistortionLimits{0.05, 20, 2000, HUGE_VAL};
}

bool is_distorted(const std::array<Vec2, 4>& corners, const ElementState& element, Geometry geometry,
                  const DistortionLimits& limits) {
  const double size = area_of(corners) * depth_at(centre_of(corners), geometry) / element.volume;
  return !(size > 0.999 * limits.least_volume && size < 1.001 * limits.largest_volume &&
           skew_of(corners) < 1.001 * limits.largest_skew &&
           shape_of(corners) < 1.001 * limits.largest_shape * element.first_shape);
}

bool is_within_crack_lead(const std::array<Vec2, 4>& corners, std::span<const Tool> tools,
                          const SolverSettings& settings) {
  if (tools.empty() || !settings.crack_lead) return true;
  for (const Tool& tool : tools) {
    for (const Vec2 corner : corners) {
      if (tool.shape.nearest(corner - tool.position).gap < *settings.crack_lead) return true;
    }
  }
  return false;
}

double surface_strength(const ElementState& element, double face_temperature, const FlowLaw& law) {
  const double temperature = std::max(face_temperature, element.temperature);
  const double flow_stress =
      law.flow_stress(FlowState<double>{element.plastic_strain, element.strain_rate, temperature});
  return (1 - element.damage) * flow_stress / std::numbers::sqrt3;
}

}  // namespace swarf
