#include "cli/fit/fit_result.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "base/text_table.h"

namespace swarf {

void FitPlot::add_points(const std::string& label, const std::vector<double>& x, const std::vector<double>& y) {
  series.push_back({label, false, x, y});
}

void FitPlot::add_curve(const std::string& label, double from, double to, const std::function<double(double)>& law,
                        int points) {
  Series curve{label, true, {}, {}};
  for (int i = 0; i < points; ++i) {
    const double share = i / (points - 1.0);
    curve.x.push_back(is_logarithmic ? from * std::pow(to / from, share) : std::lerp(from, to, share));
    curve.y.push_back(law(curve.x.back()));
  }
  series.push_back(curve);
}

void FitResult::add_figure(const std::string& key, const std::string& meaning, const std::string& unit, double value) {
  constants.push_back({key, meaning, unit, {value, NAN, NAN, NAN}});
}

std::string FitResult::text() const {
  TextTable table{{"", "value", "standard error", "95 % interval"}};
  for (const auto& [key, meaning, unit, estimate] : constants) {
    const bool has_interval = std::isfinite(estimate.low) && std::isfinite(estimate.high);
    table.push_back({meaning + (unit.empty() ? "" : " [" + unit + "]"), significant(estimate.value, 4),
                     significant(estimate.standard_error, 2),
                     has_interval ? significant(estimate.low, 4) + " to " + significant(estimate.high, 4) : ""});
  }
  std::string text = title + ": " + formula + "\n\n" + aligned_text(table) + "\n\n";
  for (const std::string& note : notes) text += note + "\n";
  return text;
}

std::string FitResult::json() const {
  using Document = nlohmann::ordered_json;
  Document document;
  document["title"] = title;
  document["formula"] = formula;
  for (const auto& [key, meaning, unit, estimate] : constants) {
    Document& entry = document["constants"][key];
    entry["meaning"] = meaning;
    entry["unit"] = unit;
    entry["value"] = estimate.value;
    entry["standard_error"] = estimate.standard_error;
    entry["low"] = estimate.low;
    entry["high"] = estimate.high;
  }
  document["notes"] = notes;
  for (const FitPlot& plot : plots) {
    Document& entry = document["plots"].emplace_back();
    entry["x_label"] = plot.x_label;
    entry["y_label"] = plot.y_label;
    entry["logarithmic"] = plot.is_logarithmic;
    entry["caption"] = plot.caption;
    for (const auto& [label, is_line, x, y] : plot.series) {
      Document& one = entry["series"].emplace_back();
      one["label"] = label;
      one["line"] = is_line;
      one["x"] = x;
      one["y"] = y;
    }
  }
  return document.dump(1, ' ', false, Document::error_handler_t::replace) + "\n";
}

}  // namespace swarf
