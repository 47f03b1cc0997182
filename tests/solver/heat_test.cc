#include <gmock/gmock.h>

#include <limits>

#include "solver/heat/heat_solver.h"
#include "solver/solver_failure.h"
#include "tests/support/block_mesh.h"

namespace swarf {
namespace {

using std::numbers::pi;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr double steady = std::numeric_limits<double>::infinity();
constexpr double ice = 273.15;

Material conductor(const Table& conductivity, const Table& specific_heat = Table(500), double density = 8000) {
  Material material;
  material.density = density;
  material.conductivity = conductivity;
  material.specific_heat = specific_heat;
  return material;
}

/// A block whose nodes are picked by their places in the grid, wherever they have been moved.
struct Body {
  Body(const BlockMesh& grid, const Material& material, Geometry geometry = Geometry::plane_strain,
       const Communicator& group = world())
      : block(grid),
        ranks(group),
        mesh(spread(block.make(), ranks)),
        loads(mesh.nodes.size()),
        solver(mesh.topology, geometry, material, ranks) {}

  void each(const std::function<void(int column, int row, Node&, HeatLoad&)>& change) {
    for (std::size_t n = 0; n < loads.size(); ++n) {
      const int id = static_cast<int>(mesh.nodes[n].id);
      change(id % (block.columns + 1), id / (block.columns + 1), mesh.nodes[n], loads[n]);
    }
  }

  void hold_column(int held, double temperature) {
    each([&](int column, int, Node& node, HeatLoad&) {
      if (column == held) hold(node, temperature);
    });
  }

  static void hold(Node& node, double temperature) {
    node.holds.temperature = true;
    node.temperature = temperature;
  }

  double side(int index, int last) const { return index == 0 || index == last ? block.size / 2 : block.size; }
  HeatSolution advance(double dt) { return solver.advance(mesh, loads, dt); }
  std::vector<Node> nodes() const { return gathered(mesh, ranks).nodes; }
  double at(int column, int row) const { return nodes().at(block.node_id(column, row)).temperature; }

  double total(double mine) const {
    double sum = 0;
    for (const double part : ranks.gather_all(std::vector{mine})) sum += part;
    return sum;
  }

  BlockMesh block;
  Communicator ranks;
  LocalMesh mesh;
  HeatLoads loads;
  HeatSolver solver;
};

void load_as_nafems_t4(Body& plate) {
  const int columns = plate.block.columns;
  const int rows = plate.block.rows;
  plate.each([&](int column, int row, Node& node, HeatLoad& load) {
    if (row == 0) Body::hold(node, ice + 100);
    if (row == rows) load.add_convection(750 * plate.side(column, columns), ice);
    if (column == columns) load.add_convection(750 * plate.side(row, rows), ice);
  });
}

TEST(ImplicitHeat, MeetsNafemsT3) {
  Body wall({100, 1, 0.001, ice}, conductor(Table(35), Table(440.5), 7200));
  wall.hold_column(0, ice);
  for (int step = 1; step <= 320; ++step) {
    wall.hold_column(100, ice + 100 * std::sin(pi * 0.1 * step / 40));
    wall.advance(0.1);
  }
  EXPECT_NEAR(wall.at(80, 0) - ice, 36.60, 0.005 * 36.60);
}

TEST(ImplicitHeat, MeetsNafemsT4WithLevelIterationsOnTenTimesTheNodes) {
  std::vector<int> iterations;
  for (const int n : {20, 64}) {
    Body plate({3 * n, 5 * n, 0.2 / n, ice}, conductor(Table(52)));
    load_as_nafems_t4(plate);
    iterations.push_back(plate.advance(steady).most_linear_iterations);
    EXPECT_NEAR(plate.at(3 * n, n) - ice, 18.25, 0.005 * 18.25);
  }
  EXPECT_LE(iterations[1], 1.5 * iterations[0]);
}

TEST(ImplicitHeat, FollowsKirchhoffsTransform) {
  // With k = T / 10, the square of the temperature is linear along the bar.
  Body bar({20, 2, 0.01, 300}, conductor(Table({{100, 10}, {2000, 200}})));
  bar.hold_column(0, 300);
  bar.hold_column(20, 1500);
  EXPECT_LE(bar.advance(steady).iterations, 8);
  for (const Node& node : bar.nodes()) {
    EXPECT_NEAR(node.temperature, std::sqrt(std::lerp(300.0 * 300, 1500.0 * 1500, node.position.x / 0.2)), 1e-4);
  }
}

TEST(ImplicitHeat, ATubeHasALogarithmicProfile) {
  Body tube({40, 3, 0.001, 300, {0.02, 0}}, conductor(Table(40)), Geometry::axisymmetric);
  tube.hold_column(40, 300);
  constexpr double power = 100;
  tube.each([&](int column, int row, Node&, HeatLoad& load) {
    if (column == 0) load.power = power * tube.side(row, 3) / 0.003;
  });
  EXPECT_NEAR(tube.total(tube.advance(steady).power_to_holds), power, 1e-6 * power);
  for (const Node& node : tube.nodes()) {
    const double rise = power / (2 * pi * 40 * 0.003) * std::log(0.06 / node.position.x);
    EXPECT_NEAR(node.temperature - 300, rise, 3e-4 * rise + 1e-9);
  }
}

TEST(ImplicitHeat, RadiatesWhatItIsGiven) {
  Body wall({10, 2, 0.001, 300}, conductor(Table(20)));
  constexpr double flux = 2e5;
  wall.each([&](int column, int row, Node&, HeatLoad& load) {
    if (column == 0) load.power = flux * wall.side(row, 2);
    if (column == 10) load.add_radiation(0.8 * wall.side(row, 2), 300);
  });
  wall.advance(steady);
  const double surface = std::pow(flux / (0.8 * stefan_boltzmann) + std::pow(300, 4), 0.25);
  EXPECT_NEAR(wall.at(10, 1), surface, 1e-4);
  EXPECT_NEAR(wall.at(0, 1), surface + flux * 0.01 / 20, 1e-4);
}

TEST(ImplicitHeat, ConservesHeatThroughAPeakOfSpecificHeatOnAMovingMeshWithAHole) {
  const Table specific_heat({{300, 450}, {950, 800}, {1000, 5000}, {1050, 600}});
  Body body({24, 12, 0.001, 300}, conductor(Table({{300, 50}, {1100, 25}}), specific_heat));
  for (int element = 0; element < body.mesh.topology.element_count(); ++element) {
    const Vec2 centre = centre_of(body.mesh.corner_positions(element));
    body.mesh.deleted[element] = norm(centre - Vec2{0.012, 0.006}) < 0.002;
  }
  body.hold_column(24, 300);
  body.each([](int column, int, Node&, HeatLoad& load) { load.power = column == 0 ? 3000 : 0; });
  double given = 0;
  for (const double dt : {1e-3, 0.1, 5.0, 1e-3, 1.0, 20.0, 0.3}) {
    body.each([](int, int, Node& node, HeatLoad&) { node.position.x += 0.1 * node.position.y; });
    given += dt * (13 * 3000 - body.total(body.advance(dt).power_to_holds));
  }
  double stored = 0;
  for (int element = 0; element < body.mesh.topology.element_count(); ++element) {
    if (body.mesh.deleted[element] || !body.mesh.topology.owns_element(element)) continue;
    for (const int node : body.mesh.topology.corners[element]) {
      stored += 8000 * 1e-6 / 4 * specific_heat.integral(300, body.mesh.nodes[node].temperature);
    }
  }
  EXPECT_NEAR(body.total(stored), given, 1e-7 * given);
  EXPECT_GT(body.nodes().front().temperature, 1050);
}

TEST(ImplicitHeat, ConvergesAtSecondOrderOnAShearedAndCurvedMesh) {
  for (const Geometry geometry : {Geometry::plane_strain, Geometry::axisymmetric}) {
    const auto harmonic = [&](Vec2 p) {
      return 300 + 100 * (geometry == Geometry::axisymmetric ? 1 / norm(p) : std::log(norm(p)));
    };
    std::vector<double> errors;
    for (const int n : {24, 48}) {
      Body body({n, n, 1.0 / n, 300}, conductor(Table(1)), geometry);
      body.each([&](int column, int row, Node& node, HeatLoad&) {
        const auto [x, y] = node.position;
        node.position = {1 + x + 2 * y, y + 0.05 * std::sin(pi * x) * std::sin(pi * y)};
        if (column % n == 0 || row % n == 0) Body::hold(node, harmonic(node.position));
      });
      body.advance(steady);
      double& error = errors.emplace_back();
      for (const Node& node : body.nodes())
        error = std::max(error, std::abs(node.temperature - harmonic(node.position)));
    }
    EXPECT_NEAR(std::log2(errors[0] / errors[1]), 2, 0.2);
  }
}

TEST(ImplicitHeat, MakesNoColdSpotsOnLongRectangles) {
  for (const Geometry geometry : {Geometry::plane_strain, Geometry::axisymmetric}) {
    Body body({8, 8, 0.001, 300}, conductor(Table(40)), geometry);
    body.each([](int column, int row, Node& node, HeatLoad&) {
      node.position.x *= 10;
      if (column == 1 && row == 4) Body::hold(node, 1300);
    });
    body.advance(1e-3);
    EXPECT_GT(body.at(1, 5), 301);
    for (const Node& node : body.nodes()) EXPECT_GT(node.temperature, 300 - 1e-6);
  }
}

TEST(ImplicitHeat, WithoutConductivityHeatStaysWhereItIsPut) {
  Body body({1, 1, 0.001, 300}, conductor(Table(0)));
  body.each([](int column, int row, Node&, HeatLoad& load) { load.power = column + row == 0 ? 10 : 0; });
  body.advance(2);
  EXPECT_NEAR(body.at(0, 0), 300 + 10 * 2 / (8000 * 500 * 1e-6 / 4), 1e-6);
  EXPECT_EQ(body.at(1, 0), 300);
}

TEST(ImplicitHeat, OneElementIsSolvedOnAnyNumberOfRanks) {
  Body body({1, 1, 0.001, 300}, conductor(Table(40)));
  body.each([](int, int, Node&, HeatLoad& load) { load.add_convection(0.1, 500); });
  body.advance(steady);
  EXPECT_NEAR(body.at(1, 1), 500, 1e-6);
}

TEST(ImplicitHeat, OneRankAgreesWithSeveralWhileTheOthersWait) {
  const auto run = [](const Communicator& ranks) {
    Body plate({48, 80, 0.0125, ice}, conductor(Table({{ice, 52}, {400, 30}})), Geometry::plane_strain, ranks);
    load_as_nafems_t4(plate);
    for (const double dt : {1.0, 1e3, 1e5, 500.0, 0.1}) plate.advance(dt);
    return plate.nodes();
  };
  const std::vector<Node> together = run(world());
  if (!world().is_root()) return;
  const std::vector<Node> single = run(alone());
  for (std::size_t n = 0; n < single.size(); ++n) ASSERT_NEAR(together[n].temperature, single[n].temperature, 1e-5);
}

TEST(ImplicitHeat, RefusesASteadyPieceWithNothingToFixItsLevel) {
  Body bar({30, 1, 1, 300}, conductor(Table(40)));
  bar.hold_column(0, 400);
  bar.advance(steady);
  EXPECT_NEAR(bar.at(30, 0), 400, 1e-4);
  for (std::size_t e = 0; e < bar.mesh.deleted.size(); ++e)
    bar.mesh.deleted[e] = bar.mesh.topology.element_ids[e] == 25;
  EXPECT_THAT([&] { bar.advance(steady); }, ThrowsMessage<SolverFailure>(HasSubstr("Nothing fixes the level")));
}

TEST(ImplicitHeat, FailsWithoutChangingTheMeshWhenThereIsNoSolution) {
  Body body({4, 4, 0.01, 300}, conductor(Table(40)));
  body.each([](int, int, Node&, HeatLoad& load) { load = {-1, 0, 1e-10}; });
  EXPECT_THAT([&] { body.advance(steady); }, ThrowsMessage<SolverFailure>(HasSubstr("does not converge")));
  EXPECT_EQ(body.at(2, 2), 300);
  body.each([](int, int, Node& node, HeatLoad&) { node.position.x *= -1; });
  EXPECT_THAT([&] { body.advance(1); }, ThrowsMessage<SolverFailure>(HasSubstr("inside out")));
}

}  // namespace
}  // namespace swarf
