#pragma once

#include <string>
#include <utility>
#include <vector>

namespace swarf {

/// Values by their key in history.csv and summary.json. They are the same on every rank.
using Readings = std::vector<std::pair<std::string, double>>;

inline void append(Readings& readings, const Readings& more, const std::string& prefix = "") {
  for (const auto& [key, value] : more) readings.emplace_back(prefix + key, value);
}

}  // namespace swarf
