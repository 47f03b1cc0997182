#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "solver/explicit/simd_target.h"
#include "solver/solver_failure.h"
#include "tests/solver/specimen.h"

namespace swarf {
namespace {

using steel::room_temperature;
using testing::HasSubstr;

constexpr double size = 1e-3;

/// Short enough that no mass is added.
constexpr double step = 5e-8;

ExplicitSolver solver_for(const SolverSettings& settings, const MeshPart& whole) {
  return {settings, {}, spread(whole), world()};
}

TEST(Motion, ARigidRotationStrainsNothing) {
  const SolverSettings settings = steel_settings(size, step);
  const double spin = 2000;
  ExplicitSolver solver =
      solver_for(settings, BlockMesh{2, 2, size, room_temperature, {-size, -size}}.make(
                               [&](Node& node) { node.velocity = -spin * right_of(node.position); }));
  advance_to(solver, 0.5 * std::numbers::pi / spin);
  const MeshPart whole = gathered(solver.mesh());
  EXPECT_NEAR(norm(whole.nodes[0].position - Vec2{size, -size}), 0, 0.01 * size);
  // What remains is centrifugal.
  for (const Element& element : whole.elements) {
    EXPECT_LT(stress_of(element.state, settings.material).von_mises(), 2 * steel::density * std::pow(spin * size, 2));
  }
}

TEST(Motion, DoesNotDependOnHowTheNodesAreNumbered) {
  const MeshPart regular = BlockMesh{100, 3, size}.make([](Node& node) {
    node.velocity = 50 * Vec2{std::sin(900 * node.position.x), std::cos(700 * (node.position.x + node.position.y))};
  });
  const auto scrambled_id = [&](Id id) { return id * 37 % std::ssize(regular.nodes); };
  MeshPart scrambled = regular;
  for (Node& node : scrambled.nodes) node.id = scrambled_id(node.id);
  for (Element& element : scrambled.elements)
    std::ranges::transform(element.nodes, element.nodes.begin(), scrambled_id);
  const auto nodes_after_a_while = [](const MeshPart& whole) {
    ExplicitSolver solver = solver_for(steel_settings(size, step), whole);
    advance_to(solver, 64 * step);
    return gathered(solver.mesh()).nodes;
  };
  const std::vector<Node> gathered_lanes = nodes_after_a_while(scrambled);
  for (const Node& node : nodes_after_a_while(regular)) {
    EXPECT_EQ(gathered_lanes[scrambled_id(node.id)].velocity, node.velocity);
    EXPECT_EQ(gathered_lanes[scrambled_id(node.id)].temperature, node.temperature);
  }
}

TEST(Motion, APlaneWaveHasItsSpeedAndStress) {
  const SolverSettings settings = steel_settings(size, step);
  ExplicitSolver solver = solver_for(settings, BlockMesh{200, 1, size}.make([](Node& node) {
    node.holds = {node.position.x == 0, true, false};
    node.velocity.x = node.position.x == 0 ? 1 : 0;
  }));
  const double speed = std::sqrt((steel::bulk_modulus + 4 * steel::shear_modulus / 3) / steel::density);
  advance_to(solver, 150 * size / speed);
  const MeshPart whole = gathered(solver.mesh());
  const auto front = std::ranges::find_if(whole.nodes, [](const Node& node) { return node.velocity.x < 0.5; });
  EXPECT_NEAR(front->position.x, speed * solver.time(), 1.5 * size);
  const double pressure = steel::density * speed;
  EXPECT_NEAR(stress_of(whole.elements[50].state, settings.material).xx, -pressure, 0.01 * pressure);
}

TEST(Heat, EntersAHalfSpaceAsTheErrorFunction) {
  ExplicitSolver solver = solver_for(steel_settings(size, 1e-3), BlockMesh{60, 2, size}.make([](Node& node) {
    node.holds = {true, true, node.position.x == 0};
    if (node.holds.temperature) node.temperature += 100;
  }));
  advance_to(solver, 8);
  const double reach = 2 * std::sqrt(40 / steel::heat_capacity * solver.time());
  for (const Node& node : gathered(solver.mesh()).nodes) {
    EXPECT_NEAR(node.temperature - room_temperature, 100 * std::erfc(node.position.x / reach), 0.1);
  }
}

TEST(Heat, ConvectionCoolsASmallBodyExponentially) {
  SolverSettings settings = steel_settings(size, 1e-3);
  settings.convection = {200, room_temperature - 100};
  ExplicitSolver solver = solver_for(settings, BlockMesh{2, 2, size}.make());
  const double time_constant = steel::heat_capacity * 4 * size * size / (200 * 8 * size);
  advance_to(solver, time_constant);
  const double drop = 100 * (1 - std::exp(-solver.time() / time_constant));
  EXPECT_NEAR(room_temperature - first_element(solver).temperature, drop, 0.005 * drop);
  const double heat = steel::heat_capacity * 4 * size * size * drop;
  EXPECT_NEAR(solver.balance().heat_to_surroundings, heat, 0.005 * heat);
}

TEST(Heat, ExpandsAFreeBodyAndStressesAHeldOne) {
  const SolverSettings settings = steel_settings(size, step, {"Workpiece/Thermal expansion=1e-5 1/K"});
  const auto warmed = [&](bool held) {
    ExplicitSolver solver = solver_for(settings, BlockMesh{1, 1, size}.make([&](Node& node) {
      node.temperature += 50;
      node.holds = {held, held, true};
    }));
    advance_to(solver, 4000 * step);
    return gathered(solver.mesh());
  };
  const double strain = 1e-5 * 50;
  EXPECT_NEAR(stress_of(warmed(true).elements[0].state, settings.material).xx, -3 * steel::bulk_modulus * strain, 1e3);
  const MeshPart free = warmed(false);
  EXPECT_NEAR((free.nodes[1].position.x - free.nodes[0].position.x) / size - 1, 1.25 * strain, 0.002 * strain);
  EXPECT_NEAR(stress_of(free.elements[0].state, settings.material).zz, -200e9 * strain, 1e5);
}

/// A block that a flat tool strikes, and drives into a second, loose one.
struct Collision {
  explicit Collision(const Communicator& ranks) {
    SolverSettings settings = settings_for(read_material("AISI 1045"), size, step);
    settings.contact.friction_coefficient = 0.3;
    settings.typical_speed = speed;
    MeshPart both = BlockMesh{6, 6, size}.make();
    const MeshPart second = BlockMesh{6, 6, size, room_temperature, {6.2 * size, 0.4 * size}, 100}.make();
    both.nodes.insert(both.nodes.end(), second.nodes.begin(), second.nodes.end());
    both.elements.insert(both.elements.end(), second.elements.begin(), second.elements.end());
    const Tool tool{ToolShape({{0, 0}, {1, 0}, {1, 1}, {0, 1}}), {-1, -0.5}, {speed, 0}, room_temperature};
    ExplicitSolver solver(settings, {tool}, spread(both, ranks), ranks);
    advance_to(solver, 2e-5);
    balance = solver.balance();
    whole = gathered(solver.mesh(), ranks);
    tool_face = solver.tools()[0].position.x + 1;
  }

  static constexpr double speed = 100;
  Balance balance;
  MeshPart whole;
  double tool_face = 0;
};

TEST(Collision, PassesThroughNothingAndKeepsItsBalances) {
  const auto [balance, whole, tool_face] = Collision(world());
  for (const Node& node : whole.nodes) EXPECT_GT(node.position.x, tool_face - 1e-3 * size);
  EXPECT_GT(whole.nodes[49 + 21].position.x, whole.nodes[27].position.x - 0.05 * size);
  EXPECT_GT(balance.momentum_x, 0.9 * balance.mass * Collision::speed);
  EXPECT_NEAR(balance.momentum_x, -balance.contact.impulse_on_tool.x, 1e-9 * balance.momentum_x);
  EXPECT_GT(balance.plastic_work, 0.1 * balance.contact.tool_work);
  EXPECT_LT(balance.energy_error(), 0.01);
  EXPECT_LT(balance.heat_error(), 0.01);
}

TEST(Collision, GivesTheSameBitsOnOneRank) {
  const Collision shared(world());
  const Collision single(alone());
  EXPECT_EQ(shared.balance.plastic_work, single.balance.plastic_work);
  for (std::size_t n = 0; n < single.whole.nodes.size(); ++n) {
    EXPECT_EQ(shared.whole.nodes[n].position, single.whole.nodes[n].position);
    EXPECT_EQ(shared.whole.nodes[n].temperature, single.whole.nodes[n].temperature);
  }
}

TEST(Collision, IsTheSameWithScalarAndVectorKernels) {
  EXPECT_EQ(choose_simd_target("scalar", world()), "scalar");
  const Collision scalar(world());
  choose_simd_target("best", world());
  const Collision best(world());
  for (std::size_t n = 0; n < best.whole.nodes.size(); ++n) {
    EXPECT_NEAR(norm(scalar.whole.nodes[n].position - best.whole.nodes[n].position), 0, 1e-8 * size);
    EXPECT_NEAR(scalar.whole.nodes[n].temperature, best.whole.nodes[n].temperature, 1e-5);
  }
}

/// Holds a strip still, but for what `spoil` does to one pair of nodes, and expects the run to stop there on every
/// rank.
void expect_stop(const std::string& cause, const std::function<void(Node&)>& spoil) {
  SolverSettings settings = steel_settings(size, step);
  settings.delete_distorted = false;
  ExplicitSolver solver = solver_for(settings, BlockMesh{60, 1, size}.make([&](Node& node) {
    node.holds = {true, true, true};
    if (node.position.x == 40 * size) spoil(node);
  }));
  try {
    advance_to(solver, 2000 * step);
    Balance balance = solver.balance();
    balance.boundary_work = 0;
    solver.check(balance);
    ADD_FAILURE() << "the run went on";
  } catch (const SolverFailure& failure) {
    EXPECT_THAT(failure.what(), HasSubstr(cause));
    EXPECT_NEAR(failure.place().x, 40 * size, 2 * size);
    EXPECT_NEAR(failure.place().y, 0.5 * size, size);
  }
  for (const Node& node : solver.mesh().nodes) EXPECT_TRUE(std::isfinite(norm(node.position))) << "cannot be drawn";
}

TEST(Failure, NamesWhereATemperatureIsNotANumber) {
  expect_stop("not a number", [](Node& node) { node.temperature = NAN; });
}

TEST(Failure, NamesWhereAPositionIsNotANumber) {
  expect_stop("not a number", [](Node& node) { node.velocity.x = NAN; });
}

TEST(Failure, NamesAnInvertedElement) {
  expect_stop("inverted", [](Node& node) { node.velocity.x = -1.3 * size / (steps_per_cycle * step); });
}

TEST(Failure, NamesWhereAddedMassRunsAway) {
  expect_stop("added mass runs away", [](Node& node) { node.velocity.x = -size / (1000 * step); });
}

// With the work of the driven nodes struck from the balance, this energy comes from nowhere.
TEST(Failure, NamesWhereEnergyRunsAway) {
  expect_stop("energy error", [](Node& node) { node.velocity.x = size / (4000 * step); });
}

}  // namespace
}  // namespace swarf
