#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "base/parameters.h"
#include "contact/tool_outline.h"
#include "contact/wear/wear_history.h"
#include "contact/wear/wear_law.h"

namespace swarf {
namespace {

constexpr double one_degree = std::numbers::pi / 180;
constexpr double worn_uncut = 0.2e-3;

WearLaw wear_law_from(const std::string& text) {
  const Parameters parameters(Assignments::from_text(text));
  WearLaw law = declare_wear_laws(parameters.root());
  parameters.finish();
  return law;
}

WearingTool wearing_wedge(double rake_degrees, double radius, double land_degrees) {
  const ToolShape fresh(wedge_outline({rake_degrees * one_degree, 7 * one_degree, radius}, 5e-3));
  return {fresh, radius, worn_uncut, land_degrees * one_degree};
}

TEST(WearLaws, UsuiHasTwoRangesAndIsSummedWithArchard) {
  const double cool = 7.8e-9 * 500 * 2 * std::exp(-5302.0 / 1000);
  const double hot = 1.198e-2 * 500 * 2 * std::exp(-21950.0 / 1300);
  EXPECT_NEAR(wear_law_from("")({500e6, 2, 1000}), cool, 1e-12 * cool);
  EXPECT_NEAR(wear_law_from("")({500e6, 2, 1300}), hot, 1e-12 * hot);
  const WearLaw both = wear_law_from(
      "set Laws = Usui + Archard\nsubsection Archard\nset Coefficient = 1e-7\n"
      "set Hardness = 500 K: 15 GPa; 1500 K: 5 GPa\nend\n");
  EXPECT_NEAR(both({500e6, 2, 1000}), cool + 1e-7 * 500e6 * 2 / 10e9, 1e-12 * cool);
}

TEST(WearLaws, GivenConstantsHaveOneRange) {
  const WearLaw law = wear_law_from(
      "subsection Usui\nset Constants = given\nset Coefficient = 2e-8 m^2/MN\n"
      "set Activation temperature = 6000 K\nend\n");
  EXPECT_NEAR(law({1e9, 1, 1500}), 2e-8 * 1000 * std::exp(-4.0), 1e-18);
}

TEST(WearingTool, LandOfASharpWedgeFollowsFromItsAngles) {
  for (const double rake : {-15.0, 0.0, 20.0}) {
    const WearingTool tool = wearing_wedge(rake, 0.1e-6, 0);
    const double land = 30e-6 * (1 / std::tan(7 * one_degree) - std::tan(rake * one_degree));
    EXPECT_NEAR(tool.flank_land(30e-6), land, 1e-3 * land);
    EXPECT_NEAR(tool.radial_wear_for(land).value(), 30e-6, 1e-3 * 30e-6);
  }
}

TEST(WearingTool, LosesTheAreaThatItsSpotsWearOff) {
  for (const double rake : {-10.0, 15.0}) {
    for (const bool on_rake : {false, true}) {
      const WearingTool tool = wearing_wedge(rake, 2e-6, 1);
      const Vec2 up_rake{std::sin(rake * one_degree), std::cos(rake * one_degree)};
      const std::vector spots =
          on_rake ? std::vector<WearSpot>{{0.3e-3 * up_rake, 1e-4, 1e-8}, {0.5e-3 * up_rake, 1e-4, 1e-8}}
                  : std::vector<WearSpot>{{{1e-6, 0}, 2e-4, 1e-8}};
      const WearRates rates = tool.rates(tool.unworn(), spots);
      const WearMoment end = wear_on(tool, {30e-6, 40e-6}, {0, 0, tool.unworn()}, 1, rates, rates).back();
      const double lost = signed_area(tool.outline(tool.unworn())) - signed_area(tool.outline(end.wear));
      EXPECT_NEAR(lost / (2e-12 * end.time), 1, 0.02) << rake << " " << on_rake;
      EXPECT_NEAR(on_rake ? end.crater_depth() / 40e-6 : end.wear.radial / 30e-6, 1, 1e-9);
      EXPECT_FALSE(crosses_itself(tool.outline(end.wear)));
    }
  }
}

TEST(WearingTool, RatesThatChangeWithTheDepthGiveTheLogarithmicTime) {
  const WearingTool tool = wearing_wedge(0, 20e-6, 1);
  const auto uniform = [&](double recession) {
    return WearRates{0, std::vector(tool.unworn().crater.size(), recession)};
  };
  const WearMoment end = wear_on(tool, {1, 50e-6}, {0, 0, tool.unworn()}, 1, uniform(1e-7), uniform(3e-7)).back();
  EXPECT_NEAR(end.time, 50e-6 * std::log(3.0) / 2e-7, 0.01);
  EXPECT_TRUE(wear_on(tool, {1, 50e-6}, {0, 0, tool.unworn()}, 1, uniform(0), uniform(0)).empty());
}

// His (8), (9), (11) and (13), the last with its misprint mended, for a 17 mm bore at a feed of 0.06 mm.
TEST(WearMeasures, AgreeWithAstakhovsBoringLaws) {
  const double speed = 16.6 * std::pow(17, 0.52) / 60;
  const double minutes = 2.06 * 40 / std::pow(17, 0.30);
  const WearMeasures measures =
      wear_measures({30, 0, {10e-6, {}}}, {30 + 60 * minutes, 1, {50e-6, {}}}, speed, 0.06e-3);
  EXPECT_NEAR(measures.dimensional_rate * 60e6, 0.486 * std::pow(17, 0.30), 0.005);
  EXPECT_NEAR(measures.surface_rate * 1e5, 48.8 / std::pow(17, 0.22), 0.1);
  EXPECT_NEAR(measures.dimensional_life * 1e4, 20.5 * 50 * std::pow(17, 0.22), 10);
}

}  // namespace
}  // namespace swarf
