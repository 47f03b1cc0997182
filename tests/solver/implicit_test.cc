#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "solver/implicit/implicit_solver.h"
#include "tests/solver/specimen.h"

namespace swarf {
namespace {

using std::numbers::pi;
using std::numbers::sqrt3;
using testing::HasSubstr;

constexpr double size = 1e-3;
constexpr double plane_modulus = 200e9 / (1 - 0.25 * 0.25);

SolverSettings implicit(SolverSettings settings) {
  settings.integration = TimeIntegration::implicit_steps;
  settings.implicit.tolerance = 1e-11;
  return settings;
}

/// A flat tool whose underside is at this height, and reaches far to both sides.
Tool platen(double height, Vec2 velocity) {
  return {ToolShape({{0, 0}, {2, 0}, {2, 1}, {0, 1}}), {-1, height}, velocity, steel::room_temperature};
}

void expect_tangent_of_differences(SolverSettings settings, Geometry geometry, double scale) {
  settings.geometry = geometry;
  const CornerVectors position{{{2 * size, 0}, {3.2 * size, 0.1 * size}, {3.4 * size, size}, {2.1 * size, 0.8 * size}}};
  ElementState state{area_of(position) * depth_at(centre_of(position), geometry)};
  state.temperature = 600;
  state.plastic_strain = 0.15;
  state.strain_shear = 1e-4;
  state.strain_volume = -1e-4;
  ElementStep step{settings, state, position, {{{0, 0.2}, {-0.5, 0.1}, {0.7, 0.6}, {1, -0.1}}}, 1e-4};
  for (Vec2& move : step.moved) move = scale * size * move;
  EXPECT_EQ(element_response(step).state.plastic_strain > state.plastic_strain, scale > 0.01);

  const ElementTangent tangent = element_tangent(step);
  const double nudge = 1e-6 * scale * size;
  for (int column = 0; column < 8; ++column) {
    const auto force_at = [&](double change) {
      ElementStep nudged = step;
      nudged.moved[column / 2] += column % 2 == 0 ? Vec2{change, 0} : Vec2{0, change};
      return element_response(nudged).force;
    };
    for (int corner = 0; corner < 4; ++corner) {
      const Vec2 slope = (0.5 / nudge) * (force_at(nudge)[corner] - force_at(-nudge)[corner]);
      EXPECT_NEAR(tangent[16 * corner + column], slope.x, 1e-6 * std::abs(tangent[0]));
      EXPECT_NEAR(tangent[16 * corner + 8 + column], slope.y, 1e-6 * std::abs(tangent[0]));
    }
  }
}

TEST(ImplicitElement, HasTheTangentOfFiniteDifferencesWithEveryLaw) {
  const std::vector<SolverSettings> laws{
      steel_settings(size, 1, {flow("Yield stress=20 degC: 600 MPa; 800 degC: 100 MPa")}),
      settings_for(read_material("AISI 1045"), size, 1),
      settings_for(read_material("Ti6Al4V", {flow("Strain softening=tanh")}), size, 1),
      settings_for(
          read_material("AISI 1045", {flow("Model=table"),
                                      flow("Table=plastic strain, flow stress [MPa]; 0, 400; 0.1, 600; 1, 900")}),
          size, 1)};
  for (const SolverSettings& settings : laws) {
    for (const Geometry geometry : {Geometry::plane_strain, Geometry::axisymmetric}) {
      expect_tangent_of_differences(settings, geometry, 2e-4);
      expect_tangent_of_differences(settings, geometry, 0.1);
    }
  }
}

TEST(ImplicitElement, TurnsItsStressWithALargeRotation) {
  const SolverSettings settings = steel_settings(size, 1);
  const CornerVectors position{{{0, 0}, {size, 0}, {size, size}, {0, size}}};
  ElementState state{size * size};
  state.temperature = steel::room_temperature;
  state.strain_stretch = 1e-3;
  ElementStep step{settings, state, position, {}, 1};
  for (int corner = 0; corner < 4; ++corner) {
    const Vec2 from = position[corner];
    step.moved[corner] = std::sqrt(0.5) * Vec2{from.x - from.y, from.x + from.y} - from;
  }
  const ElementState turned = element_response(step).state;
  EXPECT_NEAR(turned.strain_stretch, 0, 1e-15);
  EXPECT_NEAR(turned.strain_shear, 1e-3, 1e-15);
  EXPECT_NEAR(turned.strain_volume, 0, 1e-15);
}

/// Its bottom is held, and its top is pressed down by `speed` times the time, without slipping.
MeshPart gripped_block(int count, double speed) {
  return BlockMesh{count, count, size}.make([&](Node& node) {
    const bool is_top = node.position.y > (count - 0.5) * size;
    if (is_top) node.velocity.y = -speed;
    if (is_top || node.position.y == 0) node.holds = {true, true, false};
  });
}

TEST(ImplicitSolver, ConvergesQuadraticallyOnAPlasticStep) {
  SolverSettings settings = implicit(settings_for(read_material("AISI 1045"), size, 0.01));
  settings.implicit.tolerance = 1e-13;
  ImplicitSolver solver(settings, {}, spread(gripped_block(6, 6 * size)), world());
  advance_to(solver, 0.1);
  ASSERT_GT(solver.balance().plastic_work, 10 * solver.balance().elastic_energy);
  const std::vector<double>& residuals = solver.last_residuals();
  int squarings = 0;
  for (std::size_t i = 1; i < residuals.size(); ++i) {
    if (residuals[i - 1] > 1e-3 || residuals[i - 1] < 1e-8) continue;
    EXPECT_LT(residuals[i], 1e3 * residuals[i - 1] * residuals[i - 1]) << testing::PrintToString(residuals);
    ++squarings;
  }
  EXPECT_GE(squarings, 1);
  EXPECT_LE(residuals.size(), 7U);
  EXPECT_LT(solver.balance().energy_error(), 1e-3);
  EXPECT_LT(solver.balance().heat_error(), 1e-6);
}

TEST(ImplicitSolver, GivesTheSameOnAnyNumberOfRanks) {
  const auto upset = [](const Communicator& ranks) {
    SolverSettings settings = implicit(settings_for(read_material("AISI 1045"), size, 0.01));
    settings.contact = {0.2, 1, HUGE_VAL, 2e4, 0.5};
    const MeshPart block = BlockMesh{6, 6, size}.make([](Node& node) {
      if (node.position.y == 0) node.holds = {true, true, false};
    });
    ImplicitSolver solver(settings, {platen(6 * size, {0, -6 * size})}, spread(block, ranks), ranks);
    advance_to(solver, 0.08);
    return std::pair(solver.loads().on_tools[0].y, solver.balance().peak_temperature);
  };
  const auto [force, temperature] = upset(alone());
  const auto [shared_force, shared_temperature] = upset(world());
  EXPECT_GT(force, 553e6 * 6 * size);
  EXPECT_NEAR(shared_force, force, 1e-8 * force);
  EXPECT_NEAR(shared_temperature, temperature, 1e-5);
}

/// It may spread on a smooth floor.
MeshPart smooth_block(int columns, int rows) {
  return BlockMesh{columns, rows, size}.make([](Node& node) {
    node.holds = {node.position.x == 0, node.position.y == 0, false};
  });
}

TEST(ImplicitSolver, FlattensABlockAtThePlaneStrainYieldStressAndWarmsIt) {
  const double strain = std::log(1 / 0.8);
  ImplicitSolver solver(implicit(steel_settings(size, 0.004)), {platen(4 * size, {0, -4 * size})},
                        spread(smooth_block(4, 4)), world());
  advance_to(solver, 0.2);
  const double pressure = 2 / sqrt3 * steel::yield_stress;
  EXPECT_NEAR(solver.loads().on_tools[0].y, pressure * 4 * size / 0.8, 0.002 * pressure * 4 * size);
  const double rise = 0.9 * pressure * (strain - pressure / plane_modulus) / steel::heat_capacity;
  EXPECT_NEAR(solver.balance().peak_temperature - steel::room_temperature, rise, 0.01 * rise);
}

TEST(ImplicitSolver, DragsABlockAtCoulombsLimit) {
  SolverSettings settings = implicit(steel_settings(size, 0.05));
  settings.contact = {0.3, 1, HUGE_VAL, 0, 1};
  const MeshPart block = BlockMesh{8, 2, size}.make([](Node& node) {
    if (node.position.y == 0) node.holds = {true, true, false};
  });
  Tool tool = platen(2 * size, {});
  tool.path = [](double time) { return Vec2{2e-5 * std::max(0.0, time - 0.1), -1e-5 * std::min(time, 0.1)}; };
  ImplicitSolver solver(settings, {tool}, spread(block), world());
  advance_to(solver, 1);
  const Vec2 force = solver.loads().on_tools[0];
  EXPECT_NEAR(-force.x / force.y, 0.3, 1e-4);
  EXPECT_GT(solver.balance().contact.friction_work, 0.8 * -force.x * 1.8e-5);
  EXPECT_LT(solver.balance().heat_error(), 1e-4);
}

TEST(ImplicitSolver, SharesALoadBetweenTheBodyAndTheToolsSpring) {
  const double body_stiffness = plane_modulus;
  Tool tool = platen(4 * size, {0, -1e-6});
  OscillatorSettings spring{1e9, body_stiffness, 0, pi / 2};
  spring.damping = spring.critical_damping();
  tool.oscillator = Oscillator(spring, 1);
  tool.path = [](double time) { return Vec2{0, -1e-6 * std::min(time, 1.0)}; };
  ImplicitSolver solver(implicit(steel_settings(size, 0.05)), {tool}, spread(smooth_block(4, 4)), world());
  advance_to(solver, 2.5);
  const double force = 1e-6 * body_stiffness / 2;
  EXPECT_NEAR(solver.loads().on_tools[0].y, force, 0.002 * force);
  EXPECT_NEAR(solver.tools()[0].oscillator->displacement(), force / body_stiffness, 0.002 * force / body_stiffness);
}

TEST(ImplicitSolver, RingsABarAtItsFirstFrequency) {
  constexpr int count = 20;
  const double speed = std::sqrt((steel::bulk_modulus + 4.0 / 3 * steel::shear_modulus) / steel::density);
  const double period = 4 * count * size / speed;
  SolverSettings settings = implicit(steel_settings(size, period / 200));
  settings.implicit.has_inertia = true;
  const MeshPart bar = BlockMesh{count, 1, size}.make([](Node& node) {
    node.velocity.x = std::sin(0.5 * pi * node.position.x / (count * size));
    node.holds = {node.position.x == 0, true, false};
  });
  ImplicitSolver solver(settings, {}, spread(bar), world());
  advance_to(solver, period / 4);
  const double amplitude = period / (2 * pi);
  EXPECT_NEAR(gathered(solver.mesh()).nodes.back().position.x - count * size, amplitude, 0.005 * amplitude);
  advance_to(solver, period / 2);
  EXPECT_NEAR(gathered(solver.mesh()).nodes.back().velocity.x, -1, 0.005);
}

TEST(ImplicitSolver, CutsBackAStepThatWouldTurnElementsInsideOut) {
  SolverSettings settings = implicit(steel_settings(size, 1));
  settings.implicit.most_iterations = 6;
  ImplicitSolver solver(settings, {}, spread(gripped_block(4, 1.2 * size)), world());
  solver.advance_cycle();
  EXPECT_GT(solver.balance().cutbacks, 0);
  EXPECT_EQ(solver.time(), 1);
  EXPECT_NEAR(gathered(solver.mesh()).nodes.back().position.y, 2.8 * size, 1e-9 * size);
}

TEST(ImplicitSolver, NamesTheStepAndResidualPastTheLimitLoadAndKeepsTheLastState) {
  const BlockMesh block{2, 2, size};
  Boundary top;
  for (int column = 2; column >= 0; --column) {
    top.nodes.push_back(block.node_id(column, 2));
    top.first_positions.push_back({column * size, 2 * size});
  }
  top.sides = {{0, 1}, {1, 2}};
  top.traction_y = [](Vec2, double time) { return 2 / sqrt3 * steel::yield_stress * time; };
  SolverSettings settings = implicit(steel_settings(size, 0.25));
  settings.implicit.most_cutbacks = 4;
  settings.implicit.most_iterations = 8;
  settings.loading = std::make_shared<Loading>(Loading{{top}, {}, {}, {}, {}});
  ImplicitSolver solver(settings, {}, spread(smooth_block(2, 2)), world());
  try {
    advance_to(solver, 2);
    FAIL() << "it bore twice its limit load";
  } catch (const SolverFailure& failure) {
    EXPECT_THAT(failure.what(), HasSubstr("step " + std::to_string(solver.steps() + 1) + " does not converge"));
    EXPECT_THAT(failure.what(), HasSubstr("residual"));
    EXPECT_LE(norm(failure.place()), 3 * size);
  }
  EXPECT_NEAR(solver.time(), 1, 0.02);
  const double stress = stress_of(gathered(solver.mesh()).elements[0].state, settings.material).yy;
  EXPECT_NEAR(stress, 2 / sqrt3 * steel::yield_stress, 0.02 * steel::yield_stress);
}

TEST(ImplicitSolver, SpendsTheFractureEnergyAtAnyMeshSize) {
  for (const double edge : {50e-6, 200e-6}) {
    const Settings softening{separation("Critical plastic strain=0.1"), separation("Fracture energy=10 kJ/m^2")};
    MeshPart part = BlockMesh{1, 1, edge}.make(driven(0, 1));
    part.elements[0].state.crack_band = edge;
    ImplicitSolver solver(implicit(steel_settings(edge, 0.004, softening)), {}, spread(part, alone()), alone());
    while (solver.balance().elements > 0 && solver.time() < 5) solver.advance_cycle();
    EXPECT_EQ(solver.balance().failed_elements, 1);
    EXPECT_NEAR(solver.balance().plastic_work / edge - steel::yield_stress * 0.1 * edge, 10e3, 0.02 * 10e3) << edge;
  }
}

}  // namespace
}  // namespace swarf
