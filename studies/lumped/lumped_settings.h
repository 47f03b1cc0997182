#pragma once

#include <optional>

#include "cutting/cut_settings.h"
#include "theory/lumped_model.h"

namespace swarf {

/// A lumped case as its user gave it, in SI.
struct LumpedSettings {
  LumpedModel model;  ///< without its thermal part if that is to come from cuts
  std::optional<OscillatorSettings> oscillator;
  bool starts_cold = true;
  std::optional<double> duration;

  std::optional<CutSettings> cut;  ///< set if the thermal part is to come from cuts
  std::optional<double> length_of_each_cut;
};

LumpedSettings declare_lumped_settings(Parameters& parameters, const Section& root);

/// Cross-checks, for settings that were each read without fault.
void check_lumped_settings(const LumpedSettings& settings, const Section& root);

/// A case that runs `model` with the rest of the settings, and needs no cuts.
std::string given_case_text(const LumpedSettings& settings, const LumpedModel& model);

/// The longest motion that is simulated, in natural periods.
inline constexpr int most_lumped_periods = 5000;

}  // namespace swarf
