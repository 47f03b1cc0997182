#pragma once

#include "studies/analysis.h"
#include "studies/wear/wear_settings.h"

namespace swarf {

/// One simulated cut in a tool's life.
struct WearStage {
  std::size_t moment = 0;
  SteadyMeans cut;
  double peak_tool_temperature = 0;
  double hottest_place = 0;
};

/// Its times are before calibration, which changes nothing else.
struct ToolLife {
  std::vector<WearMoment> moments;
  std::vector<WearStage> stages;

  bool has_ended() const { return moments.back().progress >= 1; }
};

/// Calibrates a life, whole or not, and writes its tables and summary. Collective.
void report_tool_life(const WearSettings& settings, const WearingTool& tool, ToolLife life, RunContext& context);

}  // namespace swarf
