#include "studies/regime/makarov.h"

#include <algorithm>
#include <array>

#include "io/csv_writer.h"
#include "theory/least_squares.h"

namespace swarf {
namespace {

// The laws' constants are for these units, as in Astakhov's paper.
constexpr double law_length = 1e-3;
constexpr double law_speed = 1.0 / 60;

struct OptimalSpeed {
  double diameter = 0;
  double feed = 0;
  double speed = NAN;
  double surface_wear_rate = NAN;
};

/// Along a row of rising speeds, in which temperature is nearly linear in their logarithm.
OptimalSpeed optimal_speed_in(std::span<const MapPoint> row, double temperature) {
  for (std::size_t i = 1; i < row.size(); ++i) {
    const MapPoint& slow = row[i - 1];
    const MapPoint& fast = row[i];
    const double share =
        (temperature - slow.figures.temperature) / (fast.figures.temperature - slow.figures.temperature);
    if (!(share >= 0 && share <= 1)) continue;
    const auto between_both = [&](double from, double to) { return from * std::pow(to / from, share); };
    return {slow.diameter, slow.feed, between_both(slow.speed, fast.speed),
            between_both(slow.surface_wear_rate(), fast.surface_wear_rate())};
  }
  return {row.front().diameter, row.front().feed};
}

/// At the part's own diameter.
double temperature_at(const MapSettings& settings, std::span<const MapPoint> points, double speed, double feed) {
  std::vector<Table::Point> by_feed;
  for (const double row_feed : settings.feeds) {
    std::vector<Table::Point> by_speed;
    for (const MapPoint& point : points.subspan(by_feed.size() * settings.speeds.size(), settings.speeds.size())) {
      by_speed.push_back({std::log(point.speed), point.figures.temperature});
    }
    by_feed.push_back({std::log(row_feed), Table(by_speed)(std::log(speed))});
  }
  return Table(by_feed)(std::log(feed));
}

/// y = constant × (x / 1 mm)^exponent. Neither is a number without two points.
struct LengthLaw {
  double constant = NAN;
  double exponent = NAN;
};

LengthLaw length_law(const std::vector<OptimalSpeed>& optima, double OptimalSpeed::*x, double OptimalSpeed::*y) {
  DesignMatrix design(2);
  std::vector<double> logs;
  for (const OptimalSpeed& optimum : optima) {
    if (!(optimum.*y > 0)) continue;
    design[0].push_back(1);
    design[1].push_back(std::log(optimum.*x / law_length));
    logs.push_back(std::log(optimum.*y));
  }
  const auto fit = logs.size() < 2 ? std::nullopt : solve_least_squares(design, logs);
  return fit ? LengthLaw{std::exp(fit->coefficients[0]), fit->coefficients[1]} : LengthLaw{};
}

std::vector<OptimalSpeed> optima_with(std::vector<OptimalSpeed> optima, double OptimalSpeed::*which, double value) {
  std::erase_if(optima, [&](const OptimalSpeed& one) { return one.*which != value || std::isnan(one.speed); });
  return optima;
}

void summarise_feed_laws(const std::vector<OptimalSpeed>& line, RunContext& context) {
  const LengthLaw speed = length_law(line, &OptimalSpeed::feed, &OptimalSpeed::speed);
  if (std::isnan(speed.exponent)) return;
  const LengthLaw wear = length_law(line, &OptimalSpeed::feed, &OptimalSpeed::surface_wear_rate);
  context.summary.set("feed_law_speed_m_per_s", speed.constant);
  context.summary.set("feed_exponent", -speed.exponent);
  context.summary.set("feed_law_wear_rate_m_per_m2", wear.constant);
  context.summary.set("wear_feed_exponent", -wear.exponent);
  context.console.say("Optimal speed in m/min, with the feed in mm: " + show(speed.constant / law_speed, "") + " / f^" +
                      show(-speed.exponent, "") + ".");
}

/// At the lowest of the feeds that have the most diameters on the line.
void summarise_diameter_law(const MapSettings& settings, const std::vector<OptimalSpeed>& optima, RunContext& context) {
  const auto at_feed = [&](double feed) { return optima_with(optima, &OptimalSpeed::feed, feed); };
  const double feed = std::ranges::max(settings.feeds, {}, [&](double one) { return at_feed(one).size(); });
  const LengthLaw law = length_law(at_feed(feed), &OptimalSpeed::diameter, &OptimalSpeed::speed);
  if (std::isnan(law.exponent)) return;
  context.summary.set("diameter_law_feed_m", feed);
  context.summary.set("diameter_law_speed_m_per_s", law.constant);
  context.summary.set("diameter_exponent", law.exponent);
  context.console.say("Optimal speed in m/min at " + show(feed, "mm/rev") + ", with the diameter in mm: " +
                      show(law.constant / law_speed, "") + " D^" + show(law.exponent, "") + ".");
}

}  // namespace

void report_makarov_line(const MapSettings& settings, const LeastWear& least, std::span<const MapPoint> points,
                         RunContext& context) {
  const double temperature =
      least.temperature ? *least.temperature : temperature_at(settings, points, least.speed, least.feed);
  context.summary.set("optimal_temperature_degC", to_celsius(temperature));

  std::vector<OptimalSpeed> optima;
  CsvWriter table(context.outputs, "optimal_speeds.csv",
                  {"diameter_m", "feed_m", "optimal_speed_m_per_s", "surface_wear_rate_m_per_m2"});
  for (std::size_t first = 0; first < points.size(); first += settings.speeds.size()) {
    const OptimalSpeed& one =
        optima.emplace_back(optimal_speed_in(points.subspan(first, settings.speeds.size()), temperature));
    table.add_row(std::array{one.diameter, one.feed, one.speed, one.surface_wear_rate});
  }
  table.flush();

  const auto missing = std::ranges::count_if(optima, [](const OptimalSpeed& one) { return std::isnan(one.speed); });
  if (missing > 0) {
    context.summary.warn("No speed of the map gives the optimal " + show(temperature, "degC") + " in " +
                         std::to_string(missing) + " of the " + std::to_string(optima.size()) +
                         " rows of optimal_speeds.csv. Widen Map/Speeds.");
  }
  summarise_feed_laws(optima_with(optima, &OptimalSpeed::diameter, settings.part.diameter), context);
  summarise_diameter_law(settings, optima, context);
}

}  // namespace swarf
