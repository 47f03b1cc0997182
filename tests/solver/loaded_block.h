#pragma once

#include "tests/solver/specimen.h"

namespace swarf {

inline Prescribed constant(double value) {
  return [=](Vec2, double) { return value; };
}

/// Rises from 0 to `value` without a jolt, and then stays.
inline Prescribed smooth_ramp(double value, double duration) {
  return [=](Vec2, double time) {
    const double share = std::min(1.0, time / duration);
    return value * (share - std::sin(2 * std::numbers::pi * share) / (2 * std::numbers::pi));
  };
}

/// A rectangle whose four edges are boundaries, for the explicit solver.
struct LoadedBlock {
  enum Edge { bottom, right, top, left };

  LoadedBlock(SolverSettings given, int columns, int rows, Vec2 extent, Geometry geometry, Vec2 origin = {})
      : settings(std::move(given)) {
    settings.geometry = geometry;
    const Vec2 cell{extent.x / columns, extent.y / rows};
    const BlockMesh grid{columns, rows};
    whole = grid.make([&](Node& node) {
      node.position = origin + Vec2{cell.x * node.position.x, cell.y * node.position.y};
    });
    for (Element& element : whole.elements) {
      std::array<Vec2, 4> corners;
      for (int i = 0; i < 4; ++i) corners[i] = whole.nodes[element.nodes[i]].position;
      element.state.volume = area_of(corners) * depth_at(centre_of(corners), geometry);
      element.state.first_shape = shape_of(corners);
    }
    add_edge(grid.node_id(0, 0), 1, columns);
    add_edge(grid.node_id(columns, 0), columns + 1, rows);
    add_edge(grid.node_id(columns, rows), -1, columns);
    add_edge(grid.node_id(0, rows), -columns - 1, rows);
  }

  Boundary& operator[](Edge edge) { return loading.boundaries[edge]; }

  std::unique_ptr<Solver> start(std::vector<Tool> tools = {}, const Communicator& ranks = world()) {
    for (const Boundary& boundary : loading.boundaries) {
      for (const Id id : boundary.nodes) {
        Holds& holds = whole.nodes[id].holds;
        holds = {holds.velocity_x || boundary.displacement_x, holds.velocity_y || boundary.displacement_y,
                 holds.temperature || boundary.temperature};
      }
    }
    settings.loading = std::make_shared<Loading>(loading);
    return make_solver(settings, std::move(tools), spread(whole, ranks), ranks);
  }

  void hold_still() {
    for (Node& node : whole.nodes) node.holds = {true, true, false};
  }

  SolverSettings settings;
  MeshPart whole;
  Loading loading;

 private:
  void add_edge(Id first, Id stride, int sides) {
    Boundary& boundary = loading.boundaries.emplace_back();
    for (int i = 0; i <= sides; ++i) {
      boundary.nodes.push_back(first + i * stride);
      boundary.first_positions.push_back(whole.nodes[boundary.nodes.back()].position);
      if (i < sides) boundary.sides.push_back({i, i + 1});
    }
  }
};

/// A tool with this outline, in the work's coordinates.
inline Tool tool_at(const std::vector<Vec2>& outline) {
  const Vec2 tip = *std::ranges::min_element(outline, {}, [](Vec2 point) { return std::pair(point.y, point.x); });
  return {ToolShape(outline), tip, {}, steel::room_temperature};
}

inline Tool floor_at(double y) { return tool_at({{-1, y - 1}, {1, y - 1}, {1, y}, {-1, y}}); }
inline Tool ceiling_at(double y) { return tool_at({{-1, y}, {1, y}, {1, y + 1}, {-1, y + 1}}); }

}  // namespace swarf
