#include "cutting/tool_results.h"

#include <algorithm>

namespace swarf {

std::vector<FaceStation> face_stations(const ToolFace& face, const std::vector<FaceLoad>& loads,
                                       const std::vector<double>& temperatures) {
  std::vector<FaceStation> stations;
  for (int i = face.size() - 1; i >= 0; --i) {
    const FaceLoad& load = loads[i];
    if (load.area == 0 && std::abs(face.arcs[i]) > 2 * face.fine_reach) continue;
    const double length = face.length_at(i);
    const double heat = load.friction_heat + load.conductance_times_temperature - load.conductance * temperatures[i];
    stations.push_back({face.arcs[i], face.points[i], length, load.area / length, load.sticking_area / length,
                        load.normal_force / length, load.friction_force / length,
                        load.normal_force > 0 ? load.normal_force_times_sliding / load.normal_force : NAN,
                        load.area > 0 ? load.area_times_temperature / load.area : NAN, temperatures[i], heat / length});
  }
  return stations;
}

FaceFigures figures_of(const std::vector<FaceStation>& stations) {
  if (stations.empty()) return {};
  double sticking = 0;
  double touching = 0;
  for (const FaceStation& station : stations) {
    if (station.arc < 0) continue;
    sticking += station.sticking_share * station.length;
    touching += station.contact_share * station.length;
  }
  const auto hottest = std::ranges::max_element(stations, {}, &FaceStation::tool_temperature);
  const bool is_uniform = hottest->tool_temperature == stations.front().tool_temperature;
  return {sticking, touching - sticking, std::ranges::max_element(stations, {}, &FaceStation::pressure)->pressure,
          hottest->tool_temperature, is_uniform ? NAN : hottest->arc};
}

}  // namespace swarf
