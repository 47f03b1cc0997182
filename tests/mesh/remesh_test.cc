#include <gtest/gtest.h>

#include <cmath>

#include "mesh/remesh/quad_mesher.h"
#include "mesh/remesh/state_transfer.h"
#include "mesh/triangulation.h"

namespace swarf {
namespace {

const Table rising_specific_heat({{300, 450}, {1300, 900}});

/// An L, with small elements round a point that may be moved.
WholeMesh notched_plate(Vec2 focus) {
  const SizeField size = [=](Vec2 point) { return 0.05 + 0.15 * std::max(0.0, norm(point - focus) - 0.8); };
  const std::vector<Vec2> corners{{-2, -2}, {2, -2}, {2, 0.5}, {0.5, 0.5}, {0.5, 2}, {-2, 2}, {-2, -2}};
  std::vector<Vec2> outline;
  for (std::size_t side = 0; side + 1 < corners.size(); ++side) {
    const auto points = spaced_along(std::span(corners).subspan(side, 2), size, 2);
    outline.insert(outline.end(), points.begin(), points.end());
  }
  return mesh_with_quads(outline, size, 0.05);
}

/// A hot band of strain, about five elements wide, and a stress that is linear.
WholeMesh loaded_plate() {
  const auto band = [](Vec2 point) {
    return std::exp(-std::pow((point.y + 0.4 * point.x + 0.2) / 0.15, 2) - dot(point, point));
  };
  WholeMesh mesh = notched_plate({0, 0});
  for (Node& node : mesh.nodes) node.temperature = 300 + 500 * band(node.position);
  for (int element = 0; element < mesh.element_count(); ++element) {
    const Vec2 centre = centroid_of(mesh.corner_positions(element));
    mesh.elements[element].plastic_strain = 2 * band(centre);
    mesh.elements[element].strain_shear = 1e-3 * (3 + centre.x);
  }
  return mesh;
}

WholeMesh remeshed(const WholeMesh& old, Vec2 focus) {
  WholeMesh mesh = notched_plate(focus);
  StateTransfer transfer(old, rising_specific_heat, 300);
  transfer.fill(
      mesh, [](Vec2) { return std::nullopt; }, transfer.contents().heat);
  return mesh;
}

double peak_strain(const WholeMesh& mesh) {
  return std::ranges::max(mesh.elements, {}, &ElementState::plastic_strain).plastic_strain;
}

double total_shear(const WholeMesh& mesh) {
  double total = 0;
  for (const ElementState& element : mesh.elements) total += element.volume * element.strain_shear;
  return total;
}

TEST(StateTransfer, HeatStaysWhereItWasOnACoarseMeshToo) {
  WholeMesh mesh = notched_plate({0, 0});
  // A hot layer on the lower edge, where the elements are far thicker than it.
  for (Node& node : mesh.nodes) node.temperature = node.position.y == -2 ? 800 : 300;
  const std::array<Vec2, 4> lower_part{{{-2, -2}, {2, -2}, {2, -1}, {-2, -1}}};
  const double heat = StateTransfer(mesh, rising_specific_heat, 300).contents().heat;
  double restored = 0;
  for (int round = 0; round < 20; ++round) {
    WholeMesh next = notched_plate({0.4 * std::sin(round), 0.4 * std::cos(round)});
    restored += StateTransfer(mesh, rising_specific_heat, 300)
                    .fill(
                        next, [](Vec2) { return std::nullopt; }, heat);
    mesh = next;
  }
  EXPECT_NEAR(restored / heat, 0, 0.05);
  EXPECT_GT(StateTransfer(mesh, rising_specific_heat, 300).contents_of(lower_part).heat, 0.99 * heat);
}

TEST(Triangulation, AnOutlineThatCrossesItselfGivesNothing) {
  EXPECT_TRUE(triangulate(std::vector<Vec2>{{0, 0}, {2, 1}, {2, 0}, {0, 1.5}}, {}).triangles.empty());
  EXPECT_EQ(triangulate(std::vector<Vec2>{{0, 0}, {2, 0}, {2, 1}, {0, 1}}, std::vector<Vec2>{{1, 0.5}, {3, 3}})
                .triangles.size(),
            4U);
}

TEST(QuadMesher, ConvexElementsOfTheWantedSizeFillTheOutline) {
  const WholeMesh mesh = notched_plate({0, 0});
  EXPECT_NEAR(mesh.unstrained_volume(), 16 - 2.25, 1e-10);
  int near_focus = 0;
  for (int element = 0; element < mesh.element_count(); ++element) {
    const std::array corners = mesh.corner_positions(element);
    for (std::size_t corner = 0; corner < 4; ++corner) EXPECT_GT(turn_at(corners, corner), 0);
    if (norm(centre_of(corners)) < 0.4) ++near_focus;
  }
  EXPECT_NEAR(near_focus, std::numbers::pi * 0.4 * 0.4 / (0.05 * 0.05), 30);
}

TEST(StateTransfer, ALinearFieldIsCarriedOverExactly) {
  const WholeMesh mesh = remeshed(loaded_plate(), {-0.7, 0.3});
  for (int element = 0; element < mesh.element_count(); ++element) {
    const Vec2 centre = centroid_of(mesh.corner_positions(element));
    // At the outline, values are kept within those of the old elements.
    if (std::abs(centre.x) < 1.5) {
      EXPECT_NEAR(mesh.elements[element].strain_shear, 1e-3 * (3 + centre.x), 1e-4 * (centre.y > 0.4 ? 1 : 1e-2));
    }
  }
}

TEST(StateTransfer, AHundredRemeshingsAtRestKeepStressMassHeatAndPeakStrain) {
  const WholeMesh first = loaded_plate();
  WholeMesh mesh = first;
  for (int count = 1; count <= 100; ++count) mesh = remeshed(mesh, {0.003 * count, 0});
  const Contents before = StateTransfer(first, rising_specific_heat, 300).contents();
  const Contents after = StateTransfer(mesh, rising_specific_heat, 300).contents();
  EXPECT_NEAR(after.volume / before.volume, 1, 1e-9);
  EXPECT_NEAR(after.heat / before.heat, 1, 1e-3);
  EXPECT_NEAR(total_shear(mesh) / total_shear(first), 1, 5e-3);
  EXPECT_NEAR(peak_strain(mesh) / peak_strain(first), 1, 0.05);
}

TEST(StateTransfer, AHollowPolygonHoldsItsOwnArea) {
  const WholeMesh mesh = loaded_plate();
  const std::vector<Vec2> hollow{{0, -1}, {-0.8, -0.8}, {-1, 0}, {-1.5, -1.5}};
  EXPECT_NEAR(StateTransfer(mesh, rising_specific_heat, 300).contents_of(hollow).volume, signed_area(hollow), 1e-4);
}

}  // namespace
}  // namespace swarf
