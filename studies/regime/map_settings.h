#pragma once

#include <optional>
#include <vector>

#include "solver/turning/turned_part.h"
#include "studies/wear/wear_model.h"

namespace swarf {

/// Where a measured curve has its least wear: a temperature, or a speed at a feed.
struct LeastWear {
  std::optional<double> temperature;
  double speed = 0;
  double feed = 0;
};

/// A regime map as its user gave it, in SI.
struct MapSettings {
  CutSettings cut;  ///< without speed and feed, as is the part
  TurnedPart part;
  WearModel model;
  std::vector<double> speeds;  ///< rising, as are the feeds
  std::vector<double> feeds;
  std::vector<double> diameters;  ///< the part's own comes first
  double machined_length = 0;
  double heat_factor = 1;
  double cold_working_strain = 0;
  std::optional<double> optimal_temperature;
  DataTable wear_curve;

  CutSettings cut_at(double speed, double feed) const;
  TurnedPart part_at(double speed, double feed, double diameter) const;

  /// Empty if the case names no optimum.
  std::optional<LeastWear> least_wear() const;
};

MapSettings declare_map_settings(Parameters& parameters, const Section& root);

/// Records what does not go together.
void check_map_settings(const MapSettings& settings, const Section& root);

}  // namespace swarf
