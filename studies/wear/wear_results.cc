#include "studies/wear/wear_results.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/csv_writer.h"

namespace swarf {
namespace {

/// The share of the wear that counts as running-in, which Astakhov's measures leave out.
constexpr double running_in = 0.25;

/// The measurements in one column that the simulated wear passes through.
template <class Depth>
std::vector<MatchedTimes> matched_times(const DataTable& measured, std::size_t column, const ToolLife& life,
                                        const Depth& depth_of) {
  std::vector<MatchedTimes> matches;
  for (const DataTable::Row& row : measured.rows()) {
    const auto after = std::ranges::find_if(
        life.moments, [&](const WearMoment& at) { return depth_of(at) >= row[column] * (1 - 1e-9); });
    if (row[0] == 0 || after == life.moments.begin() || after == life.moments.end()) continue;
    const double share = (row[column] - depth_of(after[-1])) / (depth_of(*after) - depth_of(after[-1]));
    matches.push_back({std::lerp(after[-1].time, after->time, share), row[0]});
  }
  return matches;
}

/// The factor that fits the measured flank wear, if any of that was reached.
std::optional<double> calibrate_wear(const WearSettings& settings, const WearingTool& tool, const ToolLife& life,
                                     Summary& summary) {
  const auto land_of = [&](const WearMoment& moment) { return tool.flank_land(moment.wear.radial); };
  const std::vector<MatchedTimes> flank = matched_times(settings.measured, 1, life, land_of);
  const auto beyond = std::ranges::count_if(settings.measured.rows(), [&](const DataTable::Row& row) {
    return row[1] > 1.001 * land_of(life.moments.back());
  });
  if (beyond > 0) {
    summary.warn("The simulated land ends at " + show(land_of(life.moments.back()), "mm") + ", so " +
                 std::to_string(beyond) +
                 " of the rows of Wear/Measured wear are not fitted. Raise the limit that "
                 "was reached, or lower Wear/Crater factor.");
  }
  if (flank.empty()) return std::nullopt;

  const double factor = fitted_wear_factor(flank);
  double squared_errors = 0;
  double squared_times = 0;
  for (const auto [simulated, measured] : flank) {
    squared_errors += std::pow(simulated / factor - measured, 2);
    squared_times += measured * measured;
  }
  summary.set("calibration_rows", std::ssize(flank));
  summary.set("calibration_error", std::sqrt(squared_errors / squared_times));
  const std::vector<MatchedTimes> crater =
      matched_times(settings.measured, 2, life, [](const WearMoment& moment) { return moment.crater_depth(); });
  if (!crater.empty()) {
    summary.set("suggested_crater_factor", settings.model.crater_factor * fitted_wear_factor(crater) / factor);
  }
  return factor;
}

void write_wear_tables(const WearSettings& settings, const WearingTool& tool, const ToolLife& life,
                       const RunContext& context) {
  std::vector<std::string> headings{"time_s", "cut_length_m", "flank_wear_m", "crater_depth_m", "radial_wear_m"};
  const auto row_of = [&](const WearMoment& moment) {
    return std::vector{moment.time, moment.time * settings.cut.cutting_speed, tool.flank_land(moment.wear.radial),
                       moment.crater_depth(), moment.wear.radial};
  };
  CsvWriter curves(context.outputs, "wear.csv", headings);
  for (const WearMoment& moment : life.moments) curves.add_row(row_of(moment));
  curves.flush();

  headings.insert(headings.end(), {"crater_distance_m", "hottest_distance_m", "cutting_force_N", "thrust_force_N",
                                   "chip_thickness_m", "contact_temperature_degC", "peak_tool_temperature_degC"});
  CsvWriter steps(context.outputs, "wear_steps.csv", headings);
  CsvWriter outlines(context.outputs, "worn_outlines.csv", {"step", "x_m", "y_m"});
  double step = 0;
  for (const WearStage& stage : life.stages) {
    const WearMoment& moment = life.moments[stage.moment];
    std::vector<double> row = row_of(moment);
    row.insert(row.end(), {tool.crater_place(moment.wear), stage.hottest_place, stage.cut.cutting_force,
                           stage.cut.thrust_force, stage.cut.chip_thickness, to_celsius(stage.cut.contact_temperature),
                           to_celsius(stage.peak_tool_temperature)});
    steps.add_row(row);
    for (const Vec2 point : tool.outline(moment.wear)) outlines.add_row(std::array{step, point.x, point.y});
    ++step;
  }
  steps.flush();
  outlines.flush();

  if (settings.measured.empty()) return;
  CsvWriter test(context.outputs, "wear_test.csv", {"time_s", "flank_wear_m", "crater_depth_m"});
  for (const DataTable::Row& row : settings.measured.rows()) test.add_row(row.values);
  test.flush();
}

void summarise_tool_life(const WearSettings& settings, const WearingTool& tool, const ToolLife& life,
                         RunContext& context) {
  const WearMoment& last = life.moments.back();
  const WearLimits limits = settings.limits(tool);
  const bool ends_by_crater = last.crater_depth() / limits.crater > last.wear.radial / limits.radial;
  const std::string criterion =
      ends_by_crater ? "crater depth" : (settings.radial_limit == limits.radial ? "radial wear" : "flank wear");
  const WearMeasures measures =
      wear_measures(*std::ranges::lower_bound(life.moments, running_in - 1e-9, {}, &WearMoment::progress), last,
                    settings.cut.cutting_speed, settings.cut.uncut_chip_thickness);

  Summary& summary = context.summary;
  summary.set("tool_life_s", last.time);
  summary.set("life_criterion", criterion);
  summary.set("flank_wear_m", tool.flank_land(last.wear.radial));
  summary.set("crater_depth_m", last.crater_depth());
  summary.set("crater_distance_m", tool.crater_place(last.wear));
  summary.set("radial_wear_m", last.wear.radial);
  summary.set("dimensional_wear_rate_m_per_s", measures.dimensional_rate);
  summary.set("surface_wear_rate_m_per_m2", measures.surface_rate);
  summary.set("dimensional_tool_life_m2", measures.dimensional_life);
  context.console.say("Tool life " + show(last.time, "min") + ", ended by " + criterion + ". Radial wear " +
                      show(measures.dimensional_rate, "um/min") + ", or " + show(0.1 * measures.surface_rate, "um") +
                      " per 1000 cm^2 machined.");
}

}  // namespace

void report_tool_life(const WearSettings& settings, const WearingTool& tool, ToolLife life, RunContext& context) {
  Summary& summary = context.summary;
  const std::optional<double> fitted = calibrate_wear(settings, tool, life, summary);
  for (WearMoment& moment : life.moments) moment.time /= fitted.value_or(1);
  summary.set("wear_calibrated", fitted || settings.model.factor);
  summary.set("wear_factor", fitted.value_or(settings.model.factor.value_or(1)));
  if (fitted) {
    context.console.say("Calibrated: give other cases of this tool and material Wear/Factor = " + show(*fitted, "") +
                        ".");
  } else if (!settings.model.factor) {
    summary.warn(comparative_wear_warning);
  }
  if (life.has_ended()) summarise_tool_life(settings, tool, life, context);
  write_wear_tables(settings, tool, life, context);
}

}  // namespace swarf
