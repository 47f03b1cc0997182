#include "contact/wear/wearing_tool.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace swarf {
namespace {

// In uncut chip thicknesses.
constexpr double crater_spacing = 0.1;
constexpr double crater_reach = 30;
constexpr double shortest_side = 0.01;

/// In standard deviations of the wear along the rake face.
constexpr double crater_smoothing = 0.6;

/// In smoothing lengths. Beyond it the rake face stays exactly as it was.
constexpr double smoothing_reach = 4;

Vec2 at_height(Vec2 from, Vec2 to, double height) { return from + (height - from.y) / (to.y - from.y) * (to - from); }

double bell_curve(double distance, double width) {
  if (std::abs(distance) > smoothing_reach * width) return 0;
  return std::exp(-0.5 * std::pow(distance / width, 2)) / (width * std::sqrt(2 * std::numbers::pi));
}

struct RakeLoss {
  double place = 0;
  double area = 0;
};

/// Moves the losses towards their centre by as much as smoothing will spread them. Returns the width to smooth by.
double draw_together(std::vector<RakeLoss>& losses, double least_width) {
  double total = 0;
  double first_moment = 0;
  double second_moment = 0;
  for (const auto [place, area] : losses) {
    total += area;
    first_moment += area * place;
    second_moment += area * place * place;
  }
  if (!(total > 0)) return least_width;
  const double centre = first_moment / total;
  const double kept = std::sqrt(1 - crater_smoothing * crater_smoothing);
  for (RakeLoss& loss : losses) loss.place = std::lerp(centre, loss.place, kept);
  return std::max(least_width, crater_smoothing * std::sqrt(std::max(0.0, second_moment / total - centre * centre)));
}

}  // namespace

WearingTool::WearingTool(const ToolShape& fresh, double edge_radius, double uncut_chip_thickness, double land_angle)
    : radius_(edge_radius), uncut_(uncut_chip_thickness), land_slope_(std::tan(land_angle)) {
  const double angle = fresh.rake_angle_at(std::min(std::max(uncut_, 2 * radius_), 0.5 * fresh.height()));
  upwards_ = {std::sin(angle), std::cos(angle)};
  inwards_ = right_of(upwards_);

  const std::vector<Vec2>& corners = fresh.corners();
  const auto top = std::ranges::max_element(corners, {}, &Vec2::y);
  flank_.assign(corners.begin(), top + 1);

  const double rounding_height = std::min(radius_ * (1.05 + std::max(0.0, upwards_.x)), 0.25 * fresh.height());
  auto corner = corners.end() - 1;
  for (rounding_ = {{0, 0}}; corner->y < rounding_height; --corner) rounding_.push_back(*corner);
  rake_ = {at_height(rounding_.back(), *corner, rounding_height)};
  is_corner_ = {false};
  for (const double spacing = crater_spacing * uncut_;; --corner) {
    while (norm(*corner - rake_.back()) > 1.5 * spacing && norm(rake_.back()) < crater_reach * uncut_) {
      rake_.push_back(rake_.back() + spacing * unit(*corner - rake_.back()));
      is_corner_.push_back(false);
    }
    rake_.push_back(*corner);
    is_corner_.push_back(true);
    if (corner == top) break;
  }
}

// The rounding hangs from the worn rake face, as much higher up as the underside has risen.
Vec2 WearingTool::tip(const Wear& wear) const {
  const double height = rake_.front().y + tip_height(wear.radial);
  std::size_t above = 0;
  while (above + 1 < rake_.size() && on_rake(wear, above).y <= height) ++above;
  const Vec2 below = above > 0 ? on_rake(wear, above - 1) : on_rake(wear, 0) - upwards_;
  return {at_height(on_rake(wear, above), below, height).x - rake_.front().x, tip_height(wear.radial)};
}

Vec2 WearingTool::heel(double radial_wear) const {
  const auto above = std::find_if(flank_.begin() + 1, flank_.end() - 1, [&](Vec2 at) { return at.y > radial_wear; });
  return {at_height(above[-1], *above, radial_wear).x, radial_wear};
}

Vec2 WearingTool::lowest_point(const Wear& wear) const {
  return std::ranges::min(outline(wear), {}, [](Vec2 point) { return std::pair(point.y, point.x); });
}

std::vector<Vec2> WearingTool::outline(const Wear& wear) const {
  const Vec2 front = tip(wear);
  const double too_close = shortest_side * uncut_;
  std::vector<Vec2> points{front};
  if (heel(wear.radial).x > front.x + too_close) points.push_back(heel(wear.radial));
  auto flank = std::find_if(flank_.begin(), flank_.end() - 1,
                            [&](Vec2 at) { return at.y > wear.radial && at.x > points.back().x + too_close; });
  points.insert(points.end(), flank, flank_.end() - 1);

  const Vec2 joint = front + rake_.front();
  for (std::size_t i = rake_.size() - 1; i > 0 && on_rake(wear, i).y > joint.y + too_close; --i) {
    if (is_corner_[i] || wear.crater[i - 1] > 0 || wear.crater[i + 1] > 0) points.push_back(on_rake(wear, i));
  }
  points.push_back(joint);
  for (std::size_t i = rounding_.size() - 1; i > 0; --i) points.push_back(front + rounding_[i]);
  return points;
}

double WearingTool::flank_land(double radial_wear) const { return land_up_to(heel(radial_wear)); }

std::optional<double> WearingTool::radial_wear_for(double land) const {
  for (std::size_t i = 1; i < flank_.size(); ++i) {
    const double from = land_up_to(flank_[i - 1]);
    const double to = land_up_to(flank_[i]);
    if (to >= land) return std::lerp(flank_[i - 1].y, flank_[i].y, (land - from) / (to - from));
  }
  return std::nullopt;
}

double WearingTool::largest_radial_wear() const {
  const Vec2 flank_end = std::ranges::max(flank_, {}, [&](Vec2 point) { return land_up_to(point); });
  const auto first_as_far =
      std::ranges::find_if(flank_, [&](Vec2 point) { return land_up_to(point) > 0.99 * land_up_to(flank_end); });
  return 0.5 * std::min(first_as_far->y, rake_.back().y);
}

std::optional<double> WearingTool::place_on_rake(const Wear& wear, Vec2 spot) const {
  const Vec2 point = lowest_point(wear) + spot;
  return point.y > tip_height(wear.radial) + radius_ ? std::optional(dot(point, upwards_)) : std::nullopt;
}

double WearingTool::crater_place(const Wear& wear) const {
  const auto deepest = std::ranges::max_element(wear.crater);
  return *deepest > 0 ? dot(rake_[static_cast<std::size_t>(deepest - wear.crater.begin())], upwards_) : NAN;
}

WearRates WearingTool::rates(const Wear& wear, std::span<const WearSpot> spots) const {
  WearRates rates{0, unworn().crater};
  const Vec2 front = tip(wear);
  const Vec2 origin = lowest_point(wear) - front;
  std::vector<RakeLoss> losses;
  for (const WearSpot& spot : spots) {
    // The two parts of the normal: the rounding looks partly down and partly forwards.
    const Vec2 point = origin + spot.point;
    const bool is_behind_tip = dot(point, inwards_) >= 0 && point.y < radius_;
    const double downwards = is_behind_tip ? 1 : std::clamp(1 - point.y / radius_, 0.0, 1.0);
    rates.underside += downwards * spot.rate * spot.length;
    losses.push_back({dot(point, upwards_), std::sqrt(1 - downwards * downwards) * spot.rate * spot.length});
  }
  const double width = draw_together(losses, crater_spacing * uncut_);
  for (std::size_t i = 0; i + 1 < rake_.size(); ++i) {
    const double here = dot(rake_[i] - front, upwards_);
    // What would spread beyond the edge is mirrored back.
    for (const auto [place, area] : losses) {
      rates.crater[i] += area * (bell_curve(here - place, width) + bell_curve(here + place, width));
    }
  }
  return rates;
}

// The one speed that best fits the wear of land and rounding, in the sense of least squares.
double WearingTool::radial_rate(const Wear& wear, double underside_rate) const {
  const double land = std::max(0.0, heel(wear.radial).x - tip(wear).x);
  // A sloping land rises faster than its heel, which also moves back.
  const double nudge = 1e-4 * uncut_;
  const double lead = (tip_height(wear.radial + nudge) - tip_height(wear.radial)) / nudge;
  return underside_rate / (lead * (land + 0.25 * std::numbers::pi * radius_));
}

}  // namespace swarf
