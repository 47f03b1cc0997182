#pragma once

#include <optional>
#include <vector>

#include "cutting/cut_sample.h"
#include "cutting/cut_settings.h"
#include "io/csv_writer.h"
#include "mesh/chip_shape.h"
#include "solver/balance.h"

namespace swarf {

/// Turns running totals into samples, and writes history.csv.
class CutHistory {
 public:
  CutHistory(const CutSettings& cut, const Tool& tool, const Outputs& outputs, const std::string& name);

  void record(double time, const Balance& balance, const Tool& tool, const std::optional<ChipShape>& chip);
  void flush() { file_.flush(); }
  void keep(Archive& archive);

  const std::vector<CutSample>& samples() const { return samples_; }
  const Balance& last_balance() const { return last_; }

 private:
  void write(const CutSample& sample, const Balance& balance);

  const CutSettings& cut_;
  double speed_;
  double width_;
  double idle_temperature_;
  CsvWriter file_;
  Balance last_;
  double last_displacement_ = 0;
  std::vector<CutSample> samples_;
};

}  // namespace swarf
