#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "studies/analysis.h"
#include "studies/heating/heating_settings.h"

namespace swarf {

class HeatingAnalysis : public Analysis {
 public:
  explicit HeatingAnalysis(HeatingSettings settings) : settings_(std::move(settings)) {}

  const HeatingSettings& settings() const { return settings_; }

  std::string describe() const override;
  std::string estimate_cost() const override;
  void run(RunContext& context) const override;

 private:
  HeatingSettings settings_;
};

std::function<std::unique_ptr<Analysis>()> declare_heating(Parameters& parameters, const Section& root);

}  // namespace swarf
