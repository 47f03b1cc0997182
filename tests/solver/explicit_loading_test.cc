#include <gtest/gtest.h>

#include "tests/solver/loaded_block.h"

namespace swarf {
namespace {

using std::numbers::pi;
using steel::room_temperature;
using enum LoadedBlock::Edge;

constexpr double block_side = 1e-3;
constexpr double side = 6 * block_side;
constexpr double duration = 2e-4;
constexpr double plane_modulus = 200e9 / (1 - 0.25 * 0.25);

LoadedBlock square(Geometry geometry = Geometry::plane_strain) {
  return {steel_settings(block_side, 5e-8), 6, 6, {side, side}, geometry};
}

Tool moved(Tool tool, Vec2 travel) {
  tool.path = [travel, share = smooth_ramp(1, duration)](double time) { return share({}, time) * travel; };
  return tool;
}

TEST(ExplicitLoading, AStretchedBlockPullsOnItsGrips) {
  constexpr double strain = 1e-4;
  LoadedBlock block = square();
  block[bottom].displacement_y = constant(0);
  block[top].displacement_y = smooth_ramp(strain * side, duration);
  const auto solver = block.start();
  advance_to(*solver, duration);
  const double force = plane_modulus * strain * side;
  const Loads loads = solver->loads();
  EXPECT_NEAR(loads.from_boundaries[top].y, force, 0.002 * force);
  EXPECT_NEAR(loads.from_boundaries[bottom].y, -force, 0.002 * force);
  const double work = 0.5 * force * strain * side;
  EXPECT_NEAR(solver->balance().boundary_work, work, 0.002 * work);
}

TEST(ExplicitLoading, ASupportCarriesWeightAndTraction) {
  LoadedBlock block = square();
  block[bottom].displacement_x = block[bottom].displacement_y = constant(0);
  block[top].traction_x = smooth_ramp(1e6, duration);
  block.loading.body_force_y = smooth_ramp(-1e8, duration);
  const auto solver = block.start();
  advance_to(*solver, duration);
  const Loads loads = solver->loads();
  EXPECT_NEAR(loads.from_boundaries[top].x, 1e6 * side, 1e-6 * 1e6 * side);
  EXPECT_NEAR(loads.from_boundaries[bottom].x, -1e6 * side, 0.005 * 1e6 * side);
  EXPECT_NEAR(loads.from_boundaries[bottom].y, 1e8 * side * side, 0.005 * 1e8 * side * side);
  EXPECT_LT(solver->balance().energy_error(), 0.001);

  const auto single = block.start({}, alone());
  advance_to(*single, duration);
  EXPECT_EQ(single->loads().from_boundaries, loads.from_boundaries);
  EXPECT_EQ(single->balance().boundary_work, solver->balance().boundary_work);
}

TEST(ExplicitLoading, AWallWithASwingingFaceTemperatureMeetsNafemsT3) {
  constexpr double zero = 273.15;
  SolverSettings settings = steel_settings(
      block_side, 2e-3,
      {"Workpiece/Density=7200 kg/m^3", "Workpiece/Specific heat=440.5 J/(kg K)", "Workpiece/Conductivity=35 W/(m K)"});
  LoadedBlock wall(settings, 100, 1, {0.1, block_side}, Geometry::plane_strain);
  wall.hold_still();
  for (Node& node : wall.whole.nodes) node.temperature = zero;
  wall[left].temperature = [](Vec2, double time) { return zero + 100 * std::sin(pi * time / 40); };
  wall[right].temperature = constant(zero);
  const auto solver = wall.start();
  advance_to(*solver, 32);
  EXPECT_NEAR(gathered(solver->mesh()).nodes[20].temperature - zero, 36.60, 0.005 * 36.60);
  EXPECT_LT(solver->balance().heat_error(), 1e-9);
}

TEST(ExplicitLoading, AFluxIsRadiatedAway) {
  LoadedBlock plate(steel_settings(block_side, 1e-3), 1, 1, {block_side, block_side}, Geometry::plane_strain);
  plate.hold_still();
  plate[left].heat_flux = constant(1e5);
  plate[right].emissivity = 0.8;
  plate[right].ambient_temperature = constant(300);
  const auto solver = plate.start();
  advance_to(*solver, 150);
  const double surface = std::pow(1e5 / (0.8 * stefan_boltzmann) + std::pow(300, 4), 0.25);
  EXPECT_NEAR(gathered(solver->mesh()).nodes[1].temperature, surface, 0.1);
  EXPECT_LT(solver->balance().heat_error(), 1e-9);
}

TEST(ExplicitTools, TwoPlatensUpsetACylinderAtItsYieldStress) {
  LoadedBlock billet = square(Geometry::axisymmetric);
  Tool upper = ceiling_at(side);
  upper.path = [](double time) { return Vec2{0, -1.5e3 * time * time}; };
  const auto solver = billet.start({floor_at(0), upper});
  advance_to(*solver, 6e-4);
  const double height = side + upper.path(solver->time()).y;
  EXPECT_NEAR(solver->tools()[1].position.y, height, 1e-12);
  const double force = steel::yield_stress * pi * side * side * side / height;
  const Loads loads = solver->loads();
  EXPECT_NEAR(loads.on_tools[0].y, -force, 0.005 * force);
  EXPECT_NEAR(loads.on_tools[1].y, force, 0.005 * force);
  EXPECT_LT(solver->balance().energy_error(), 0.001);
}

TEST(ExplicitTools, ARoundPunchOnAPlaneOfSymmetryIsBalancedByTheSupports) {
  std::vector<Vec2> circle;
  for (int i = 0; i < 400; ++i)
    circle.push_back(Vec2{0, 2 * side} + side * Vec2{std::sin(pi * i / 200), -std::cos(pi * i / 200)});
  LoadedBlock block = square();
  block.settings.contact.friction_coefficient = 0.2;
  block[left].displacement_x = block[bottom].displacement_y = constant(0);
  const auto solver = block.start({moved(tool_at(circle), {0, -0.3 * block_side})});
  advance_to(*solver, 0.9 * duration);
  const Loads loads = solver->loads();
  const Vec2 support = loads.from_boundaries[left] + loads.from_boundaries[bottom];
  EXPECT_GT(loads.on_tools[0].y, steel::yield_stress * block_side);
  EXPECT_LT(norm(loads.on_tools[0] - support), 0.02 * norm(support));
  EXPECT_LT(solver->balance().contact.largest_penetration, 0.01 * block_side);
  EXPECT_LT(solver->balance().energy_error(), 0.01);
}

TEST(ExplicitTools, AClosedDieHoldsTheWorkInItsCorners) {
  constexpr double strain = 1e-3;
  const Tool die = tool_at({{-1, -1}, {1, -1}, {1, 1}, {side, 1}, {side, 0}, {0, 0}, {0, 1}, {-1, 1}});
  const auto solver = square().start({die, moved(ceiling_at(side), {0, -strain * side})});
  advance_to(*solver, duration);
  const double force = (steel::bulk_modulus + 4 * steel::shear_modulus / 3) * strain * side;
  EXPECT_NEAR(solver->loads().on_tools[1].y, force, 0.005 * force);
  EXPECT_LT(solver->balance().contact.largest_penetration, 1e-6 * block_side);
}

TEST(ExplicitTools, BodiesMeetWithoutAnyTool) {
  MeshPart both = BlockMesh{4, 4, block_side}.make([](Node& node) { node.velocity.x = 10; });
  const MeshPart second = BlockMesh{4, 4, block_side, room_temperature, {4 * block_side, 0}, 100}.make();
  both.nodes.insert(both.nodes.end(), second.nodes.begin(), second.nodes.end());
  both.elements.insert(both.elements.end(), second.elements.begin(), second.elements.end());
  ExplicitSolver solver(steel_settings(block_side, 5e-8), {}, spread(both), world());
  advance_to(solver, 1e-4);
  const MeshPart whole = gathered(solver.mesh());
  EXPECT_GT(whole.nodes[25 + 10].position.x, whole.nodes[14].position.x);
  const double momentum = steel::density * 16 * block_side * block_side * 10;
  EXPECT_NEAR(solver.balance().momentum_x, momentum, 1e-9 * momentum);
  EXPECT_LT(solver.balance().energy_error(), 0.01);
}

}  // namespace
}  // namespace swarf
