#pragma once

#include <filesystem>
#include <vector>

#include "cutting/cut_result.h"
#include "solver/turning/heating_model.h"

namespace swarf {

/// What studies take from a cut, beside its means. The values have the digits of the cut's tables, so that a study
/// gives the same result whether it makes a cut or finds it finished by an earlier job.
struct CutProfiles {
  struct Station {
    double arc = 0;
    Vec2 point;
    double pressure = 0;
    double sliding_speed = 0;
    double work_temperature = 0;
    double tool_temperature = 0;
  };
  struct Row {
    double depth = 0;
    double thickness = 0;
    double plastic_strain = 0;
    double heat_per_area = 0;
  };

  std::vector<Station> face;
  std::vector<Row> layer;

  /// From the new surface down. Throws RunError if the cut left no layer.
  std::vector<HeatedLayer> heated_layers() const;
};

CutProfiles profiles_of(const CutResult& result);

/// Of a cut that an earlier job finished in this folder. Throws InputError.
CutProfiles stored_profiles(const std::filesystem::path& folder);

}  // namespace swarf
