#include "contact/wear/wear_history.h"

#include <algorithm>
#include <cmath>

namespace swarf {
namespace {

constexpr double moments_in_a_life = 200;

/// Under constant rates, until the first limit's share has risen to `progress`.
WearMoment worn_until(const WearMoment& start, double progress, const WearLimits& limits, double radial_rate,
                      const std::vector<double>& crater_rates) {
  double duration = HUGE_VAL;
  const auto shorten = [&](double depth, double limit, double rate) {
    if (rate > 0) duration = std::min(duration, (progress * limit - depth) / rate);
  };
  shorten(start.wear.radial, limits.radial, radial_rate);
  for (std::size_t i = 0; i < crater_rates.size(); ++i) shorten(start.wear.crater[i], limits.crater, crater_rates[i]);

  WearMoment end{start.time + duration, progress, start.wear};
  end.wear.radial += duration * radial_rate;
  for (std::size_t i = 0; i < crater_rates.size(); ++i) end.wear.crater[i] += duration * crater_rates[i];
  return end;
}

}  // namespace

double WearMoment::crater_depth() const { return std::ranges::max(wear.crater); }

std::vector<WearMoment> wear_on(const WearingTool& tool, const WearLimits& limits, const WearMoment& start,
                                double progress, const WearRates& first, const WearRates& last) {
  const long count = std::max(1L, std::lround((progress - start.progress) * moments_in_a_life));
  std::vector<WearMoment> moments;
  std::vector<double> crater(first.crater.size());
  for (long done = 0; done < count; ++done) {
    const auto share = [&](double part) { return (static_cast<double>(done) + part) / static_cast<double>(count); };
    const WearMoment& now = moments.empty() ? start : moments.back();
    const double underside = std::lerp(first.underside, last.underside, share(0.5));
    for (std::size_t i = 0; i < crater.size(); ++i) crater[i] = std::lerp(first.crater[i], last.crater[i], share(0.5));
    const auto until = [&](double part, const Wear& for_land) {
      return worn_until(now, std::lerp(start.progress, progress, share(part)), limits,
                        tool.radial_rate(for_land, underside), crater);
    };
    const WearMoment middle = until(0.5, now.wear);
    if (!std::isfinite(middle.time)) return {};
    moments.push_back(until(1, middle.wear));
  }
  return moments;
}

WearMeasures wear_measures(const WearMoment& run_in, const WearMoment& last, double cutting_speed, double feed) {
  const double per_time = (last.wear.radial - run_in.wear.radial) / (last.time - run_in.time);
  const double per_area = per_time / (cutting_speed * feed);
  return {per_time, per_area, last.wear.radial / per_area};
}

double fitted_wear_factor(std::span<const MatchedTimes> matches) {
  double squares = 0;
  double products = 0;
  for (const auto [simulated, measured] : matches) {
    squares += simulated * simulated;
    products += simulated * measured;
  }
  return squares / products;
}

}  // namespace swarf
