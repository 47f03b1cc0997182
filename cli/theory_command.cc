#include "cli/commands.h"
#include "studies/heating/heating_analysis.h"
#include "studies/heating/heating_run.h"

namespace swarf {
namespace {

double quantity_option(const Invocation& call, const std::string& name, const Quantity& quantity,
                       const AllowedRange& range, double otherwise) {
  if (!call.has(name)) return otherwise;
  try {
    const double value = parse_quantity(call.value(name, ""), quantity);
    if (!range.allows(value, quantity)) throw InputError("it must be " + range.describe(quantity));
    return value;
  } catch (const InputError& error) {
    throw InputError("--" + name + ": " + error.what());
  }
}

int print_closed_forms(const Invocation& call) {
  const Case study = case_of(call);
  const auto* heating = dynamic_cast<const HeatingAnalysis*>(study.analysis.get());
  if (heating == nullptr || heating->settings().cut) {
    throw InputError(call.operands.front() +
                     ": the closed forms need Analysis = multi-pass heating and Heating/Source = given. See "
                     "examples/tube-heating.prm.");
  }
  const HeatingSettings& settings = heating->settings();
  const TurnedPart& part = settings.part;
  const TurnedTube tube = part.as_tube(settings.given_heat.heat_per_area);
  const double turn = quantity_option(call, "turn", Number{}, above(0).at_most(1), 1);
  const double behind =
      quantity_option(call, "behind", Length{}, any_value(), turn * tube.period() * part.cutting_speed);

  Summary figures;
  summarise_turning(part, quantity_option(call, "thickness", Length{}, above(0), part.feed), figures);
  figures.set("turn", turn);
  for (const NakayamaSeries series : {NakayamaSeries::bessel, NakayamaSeries::fast, NakayamaSeries::fixed_face}) {
    figures.set("series_" + std::to_string(static_cast<int>(series)) + "_rise_K",
                tube.rise(series, settings.revolutions, turn));
  }
  figures.set("insulated_tube_level_K", tube.level_rise());
  figures.set("behind_m", behind);
  figures.set("line_rise_K", tube.source.line_rise(behind, quantity_option(call, "depth", Length{}, at_least(0), 0)));
  if (part.band_length > 0) {
    figures.set("band_peclet_number", peclet_number(part.cutting_speed, part.band_length / 4, tube.source.body));
    figures.set("band_rise_K", tube.source.band_rise(part.band_length, behind));
    figures.set("fast_band_rise_K", tube.source.fast_band_rise(part.band_length, behind));
    figures.set("fast_band_peak_K", tube.source.fast_band_rise(part.band_length, part.band_length));
  }
  for (const std::string& warning : study.parameters.warnings()) figures.warn(warning);
  call.console.say(figures.json());
  return exit_done;
}

}  // namespace

Command theory_command() {
  return {
      "theory",
      {"CASE.prm"},
      "Print Nakayama's, Jaeger's and Peclet's figures for a heating case.",
      {set_option(),
       {"turn", "SHARE", "For the series: the share of a revolution since the tool passed. By default 1."},
       {"behind", "LENGTH", "For one line or band: the distance behind its front. By default that share of a turn."},
       {"depth", "LENGTH", "For the line: the distance beneath the cut face. By default 0."},
       {"thickness", "LENGTH", "For the Peclet numbers: the uncut chip thickness, if it is not the feed."}},
      print_closed_forms};
}

}  // namespace swarf
