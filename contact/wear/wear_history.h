#pragma once

#include <span>
#include <vector>

#include "contact/wear/wearing_tool.h"

namespace swarf {

/// A tool's life ends at whichever is reached first.
struct WearLimits {
  double radial = 0;
  double crater = 0;
};

struct WearMoment {
  double time = 0;
  double progress = 0;  ///< the largest share of a limit that is used up
  Wear wear;

  double crater_depth() const;
};

/// The moments up to `progress`, while the rates change from `first` to `last` in step with it. The running-in of a
/// new edge needs no steps of its own, since the area lost grows smoothly with the land. Empty if nothing wears.
std::vector<WearMoment> wear_on(const WearingTool& tool, const WearLimits& limits, const WearMoment& start,
                                double progress, const WearRates& first, const WearRates& last);

/// After Astakhov, "Effects of the cutting feed, depth of cut, and workpiece (bore) diameter on the tool wear rate".
struct WearMeasures {
  double dimensional_rate = 0;  ///< radial wear per time
  double surface_rate = 0;      ///< radial wear per machined area
  double dimensional_life = 0;  ///< the area that is machined until the radial wear is the last moment's
};

/// Between the end of running-in and a later moment. The machined area is the tool's path times the feed.
WearMeasures wear_measures(const WearMoment& run_in, const WearMoment& last, double cutting_speed, double feed);

/// The time at which a simulated tool and a real one were worn alike.
struct MatchedTimes {
  double simulated = 0;
  double measured = 0;
};

/// The factor on all wear rates that best fits the measured times.
double fitted_wear_factor(std::span<const MatchedTimes> matches);

}  // namespace swarf
