#include "contact/tool_face.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "mesh/outline.h"

namespace swarf {

ToolFace::ToolFace(const ToolShape& shape, double spacing, double reach, double temperature)
    : least_spacing(spacing), fine_reach(reach) {
  std::vector<Vec2> outline = shape.corners();
  const auto is_lower = [](Vec2 a, Vec2 b) { return std::pair(a.y, a.x) < std::pair(b.y, b.x); };
  std::rotate(outline.begin(), std::max_element(outline.begin(), outline.end(), is_lower), outline.end());
  points = spaced_round(outline, [this](Vec2 point) { return spacing_at(point); });
  for (const Vec2 point : points) arcs.push_back(shape.nearest(point).arc);
  // The arc jumps at the highest corner, which belongs to the rake face.
  arcs[0] = arcs[1] + norm(points[1] - points[0]);
  temperatures.assign(points.size(), temperature);
}

double ToolFace::spacing_at(Vec2 point) const {
  constexpr double growth = 0.2;
  return least_spacing + growth * std::max(0.0, norm(point) - fine_reach);
}

double ToolFace::length_at(int station) const {
  return 0.5 * (norm(points[(station + 1) % size()] - points[station]) +
                norm(points[(station + size() - 1) % size()] - points[station]));
}

ToolFace::Place ToolFace::locate(double arc) const {
  const auto next = std::upper_bound(arcs.begin() + 1, arcs.end() - 1, arc, std::greater<>());
  return {static_cast<int>(next - arcs.begin()) - 1, std::clamp((next[-1] - arc) / (next[-1] - next[0]), 0.0, 1.0)};
}

double ToolFace::temperature_at(Place place) const {
  return temperatures[place.station] + place.share * (temperatures[place.station + 1] - temperatures[place.station]);
}

void ToolFace::gather(Place place, const FaceLoad& load, std::vector<FaceLoad>& loads) const {
  loads.resize(points.size());
  loads[place.station].add(1 - place.share, load);
  loads[place.station + 1].add(place.share, load);
}

}  // namespace swarf
