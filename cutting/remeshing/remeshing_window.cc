#include "cutting/remeshing/remeshing_window.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mesh/distribute.h"
#include "mesh/mesh_archive.h"
#include "mesh/remesh/quad_mesher.h"
#include "solver/solver_failure.h"

namespace swarf {
namespace {

/// In the sizes of the elements at the edge.
constexpr double surface_touching_gap = 0.02;

/// In its own thicknesses: the length of chip that is kept beyond the contact.
constexpr double free_chip_length = 1.5;

/// A power of two times the size, so that the window's edges lie on the lattice.
double on_lattice(double length, double element_size) {
  return element_size * std::exp2(std::round(std::log2(length / element_size)));
}

double rounded_up(double length, double stride) { return stride * std::ceil(length / stride - 1e-6); }

}  // namespace

RemeshingWindow::RemeshingWindow(const CutSettings& cut, const RemeshingLayout& layout, Tool tool,
                                 const Communicator& ranks)
    : cut_(cut),
      layout_(layout),
      first_tool_(std::move(tool)),
      ranks_(ranks),
      uncut_work_(cut.uncut_work()),
      stride_(on_lattice(layout.zone_size, layout.element_size)),
      depth_(rounded_up(layout.window.depth, 4 * stride_)) {}

// The cut starts in a notch of the tool's own shape, so that no corner of the work has to fold under the edge.
MeshPart RemeshingWindow::first_part() {
  const Tool& tool = first_tool_;
  state_.tip = tool.position;
  state_.downstream = rounded_up(layout_.window.behind, stride_);
  std::vector<Vec2> points{{state_.downstream, 0}, {0, 0}};
  const std::vector<Vec2>& corners = tool.shape.corners();
  for (auto corner = corners.rbegin(); points.back().y < uncut_height(points.back().x); ++corner) {
    const Vec2 last = points.back();
    const double below = uncut_height(last.x) - last.y;
    const double above = corner->y - uncut_height(corner->x);
    points.push_back(above < 0 ? *corner : last + below / (below + above) * (*corner - last));
    if (above >= 0) break;
  }
  const Vec2 top = points.back();
  state_.upstream = -rounded_up(stride_ - top.x, stride_);
  points.push_back({state_.upstream, uncut_height(state_.upstream)});
  WorkSurface surface = surface_through(points, tool);
  let_in(surface, 0);

  WholeMesh mesh = mesh_within(surface, {{0, 0}, top, top - Vec2{cut_.uncut_chip_thickness, 0}}, 0);
  for (Node& node : mesh.nodes) node.temperature = fresh_state(node.position).temperature;
  for (int element = 0; element < mesh.element_count(); ++element) {
    const std::array places = mesh.corner_positions(element);
    ElementState& state = mesh.elements[element] = fresh_state(centre_of(places));
    state.volume = area_of(places);
    state.first_shape = shape_of(places);
  }
  state_.expected_volume = state_.present_volume = mesh.unstrained_volume();
  state_.restored_area = 0;
  // The explicit solver books what its first mesh holds.
  state_.heat_let_in = cut_.is_implicit()
                           ? StateTransfer(mesh, cut_.material.specific_heat, cut_.initial_temperature).contents().heat
                           : 0;
  return share_of(mesh, ranks_);
}

bool RemeshingWindow::is_due(const Solver& solver) {
  return norm(solver.tools().front().position - state_.tip) >= layout_.travel;
}

WorkSurface RemeshingWindow::surface_through(std::vector<Vec2> points, const Tool& tool) const {
  const auto from_tool = [&tool](Vec2 point) {
    const ToolPoint nearest = tool.shape.nearest(point - tool.position);
    return Clearance{nearest.gap, nearest.normal};
  };
  return {std::move(points), from_tool, surface_touching_gap * layout_.edge_element_size};
}

WorkSurface RemeshingWindow::surface_of(const WholeMesh& mesh, const Tool& tool) const {
  const auto outline = std::span(mesh.nodes).first(static_cast<std::size_t>(state_.outline_nodes));
  const auto is_free = [](const Node& node) { return !node.holds.velocity_x; };
  const auto first = std::ranges::find_if(outline, is_free);
  const auto last = std::find_if_not(first, outline.end(), is_free);
  std::vector<Vec2> points;
  for (auto node = first - 1; node <= last; ++node) points.push_back(node->position);
  return surface_through(points, tool);
}

std::vector<Vec2> RemeshingWindow::closed(const WorkSurface& surface, const SizeField& size) const {
  const std::vector<Vec2>& points = surface.points();
  const Vec2 low_upstream{state_.upstream, -depth_};
  const Vec2 low_downstream{state_.downstream, -depth_};
  std::vector<Vec2> outline;
  const auto add = [&](std::span<const Vec2> more) { outline.insert(outline.end(), more.begin(), more.end()); };
  add(spaced_along(std::array{low_upstream, low_downstream}, size, 2));
  add(spaced_along(std::array{low_downstream, points.front()}, size, 2));
  add(std::span(points).first(points.size() - 1));
  add(spaced_along(std::array{points.back(), low_upstream}, size, 2));
  return outline;
}

WholeMesh RemeshingWindow::mesh_within(WorkSurface surface, const ElementSizes::Landmarks& marks, double missing_area) {
  const ElementSizes sizes(cut_, layout_, marks);
  const double wanted_area = signed_area(closed(surface, std::cref(sizes))) + missing_area;
  // A surface that cannot be meshed is welded, and then also drawn with other spacings.
  for (const double scale : {1.0, 1.0, 0.8, 1.25, 0.6, 1.6}) {
    const SizeField size = [&](Vec2 point) { return scale * sizes(point); };
    surface.weld_folds();
    surface.respace(size);
    const double lost = wanted_area - signed_area(closed(surface, size));
    surface.add_area(lost, marks.chip_root.x - cut_.uncut_chip_thickness, layout_.edge_element_size);
    const std::vector<Vec2> outline = closed(surface, size);
    WholeMesh mesh = mesh_with_quads(outline, size, layout_.element_size);
    if (mesh.nodes.empty()) {
      surface.weld_crossings();
      continue;
    }
    for (Node& node : std::span(mesh.nodes).first(outline.size())) {
      const bool is_far = node.position.y == -depth_ || node.position.x == state_.upstream;
      const bool is_fixed = is_far || node.position.x == state_.downstream;
      node.holds = {is_fixed, is_fixed, is_far};
    }
    state_.outline_nodes = static_cast<double>(outline.size());
    state_.restored_area += lost + signed_area(outline) - wanted_area;
    return mesh;
  }
  throw SolverFailure(
      "the surface has folded so that it cannot be meshed. Shorten Mesh/Remeshing distance, or refine the mesh",
      marks.chip_root);
}

Contents RemeshingWindow::let_in(WorkSurface& surface, double tip_x) {
  constexpr int pieces = 4;
  Contents gained;
  while (state_.upstream > tip_x - layout_.window.ahead) {
    const double start = state_.upstream;
    state_.upstream -= 2 * stride_;
    for (int piece = 1; piece <= pieces; ++piece) {
      const double x = piece == pieces ? state_.upstream : start - 2 * stride_ * piece / pieces;
      const Vec2 last = surface.points().back();
      const double height = depth_ + 0.5 * (last.y + uncut_height(x));
      gained.volume += (last.x - x) * height;
      for (const LayerRow& row : uncut_work_.rows()) {
        const double thickness = std::clamp(height - row.depth + 0.5 * row.thickness, 0.0, row.thickness);
        gained.heat += (last.x - x) * thickness *
                       cut_.material.specific_heat.integral(cut_.initial_temperature, row.state.temperature);
      }
      surface.extend_upstream({x, uncut_height(x)});
    }
  }
  state_.heat_let_in += gained.heat;
  return gained;
}

void RemeshingWindow::keep_layer(std::span<const Vec2> piece, StateTransfer& transfer) {
  const double right = piece.front().x;
  const double left = piece.back().x;
  double level = 0;
  for (const Vec2 point : piece) level += point.y / static_cast<double>(piece.size());
  std::vector<LayerRow>& rows = layers_.emplace_back();
  const double finest = layout_.element_size;
  for (double top = 0; top < depth_ - stride_; top += rows.back().thickness) {
    const double thickness = finest * (1 + 2 * top / cut_.uncut_chip_thickness);
    const double low = level - top - thickness;
    const auto state =
        transfer.state_in({Vec2{left, low}, {right, low}, {right, low + thickness}, {left, low + thickness}});
    rows.push_back({top + 0.5 * thickness, thickness, state.value_or(fresh_state({left, low}))});
  }
}

Contents RemeshingWindow::let_out(WorkSurface& surface, Vec2 root, double tip_x, StateTransfer& transfer) {
  const double uncut = cut_.uncut_chip_thickness;
  const double chip = std::isnan(state_.chip_thickness) ? 2 * uncut : std::max(state_.chip_thickness, uncut);
  Contents lost =
      transfer.contents_of(surface.trim_chip(cut_.window_scale * free_chip_length * chip, root.y + 0.4 * uncut));
  if (state_.downstream - stride_ > tip_x + layout_.window.behind) {
    const double old_edge = std::exchange(state_.downstream, state_.downstream - stride_);
    std::vector<Vec2> piece = surface.trim_downstream(state_.downstream);
    if (old_edge <= 0) keep_layer(piece, transfer);
    piece.insert(piece.end(), {{state_.downstream, -depth_}, {old_edge, -depth_}});
    const Contents machined = transfer.contents_of(piece);
    lost = {lost.volume + machined.volume, lost.heat + machined.heat};
  }
  state_.volume_let_out += lost.volume;
  state_.heat_let_out += lost.heat;
  return lost;
}

void RemeshingWindow::watch_chip(const WorkSurface& surface, Vec2 root, const Tool& tool) {
  const double uncut = uncut_height(tool.position.x);
  const auto chip = surface.chip_thickness(root.y + 0.3 * uncut);
  state_.chip_thickness = chip ? chip->mean : NAN;
  state_.chip_variation = chip ? chip->variation : NAN;
  // The metal that a ploughing edge heaps up becomes a chip once it has climbed past the rounding and left the tool.
  const Vec2 top = std::ranges::max(surface.points(), {}, [&](Vec2 point) { return point.y - uncut_height(point.x); });
  const bool is_chip = top.y > std::max(2 * uncut, uncut + layout_.edge_radius);
  if (std::isnan(state_.critical_thickness) && is_chip) state_.critical_thickness = uncut;
}

void RemeshingWindow::renew(Solver& solver) {
  const Tool& tool = solver.tools().front();
  const Balance before = solver.balance();
  const WholeMesh old = gather_whole(solver.mesh(), ranks_);
  StateTransfer transfer(old, cut_.material.specific_heat, cut_.initial_temperature);
  WorkSurface surface = surface_of(old, tool);
  const Vec2 root = surface.chip_root([this](double x) { return uncut_height(x); }, 0.15 * cut_.uncut_chip_thickness);
  watch_chip(surface, root, tool);

  const double missing = state_.expected_volume - old.unstrained_volume();
  const double old_upstream = state_.upstream;
  const Contents lost = let_out(surface, root, tool.position.x, transfer);
  const Contents gained = let_in(surface, tool.position.x);
  WholeMesh mesh = mesh_within(surface, {tool.position, surface.contact_end(), root}, missing);
  transfer.fill(
      mesh, [&](Vec2 point) { return point.x <= old_upstream ? std::optional(fresh_state(point)) : std::nullopt; },
      transfer.contents().heat + gained.heat - lost.heat);
  if (layout_.has_damage) {
    for (ElementState& element : mesh.elements) element.crack_band = layout_.element_size;
  }
  state_.expected_volume += gained.volume - lost.volume;
  state_.present_volume = mesh.unstrained_volume();
  state_.tip = tool.position;
  ++state_.remeshings;

  solver.replace_mesh(distribute(share_of(mesh, ranks_), ranks_));
  const Balance after = solver.balance();
  state_.energy_lost += before.kinetic_energy + before.elastic_energy - after.kinetic_energy - after.elastic_energy;
  state_.momentum_lost += before.momentum_x - after.momentum_x;
}

std::optional<ChipThickness> RemeshingWindow::measure_chip(const Solver& /*solver*/) {
  if (std::isnan(state_.chip_thickness)) return std::nullopt;
  return ChipThickness{state_.chip_thickness, state_.chip_variation};
}

void RemeshingWindow::amend(Balance& balance) const {
  const double density = cut_.material.density;
  balance.initial_heat += density * state_.heat_let_in;
  balance.heat_carried_off += density * state_.heat_let_out;
  balance.retired_mass += density * state_.volume_let_out;
  balance.viscous_work += state_.energy_lost;
  balance.momentum_x += state_.momentum_lost;
}

std::vector<LayerRow> RemeshingWindow::machined_layer() const {
  if (layers_.empty()) return {};
  const auto later = std::span(layers_).subspan(layers_.size() / 2);
  std::vector<LayerRow> mean = later.front();
  for (std::size_t row = 0; row < mean.size(); ++row) {
    mean[row].state = {};
    for (const auto& layer : later) {
      for (const auto field : layer_fields)
        mean[row].state.*field += layer[row].state.*field / static_cast<double>(later.size());
    }
  }
  return mean;
}

void RemeshingWindow::summarise(const Balance& balance, Summary& summary) const {
  const double length = std::max(-state_.tip.x, layout_.travel);
  const double cut_volume =
      cut_.thickness_varies() ? cut_.thickness_along.integral(0, length) : cut_.uncut_chip_thickness * length;
  const double drift = std::abs(state_.present_volume - state_.expected_volume) / cut_volume;
  summary.set("remeshings", std::lround(state_.remeshings));
  summary.set("mass_drift", drift);
  summary.set("mass_restored", state_.restored_area / cut_volume);
  summary.set("remeshing_energy", state_.energy_lost / balance.contact.tool_work);
  if (cut_.thickness_varies()) summary.set("critical_thickness_m", state_.critical_thickness);
  if (std::abs(state_.restored_area) > 0.05 * cut_volume) {
    summary.warn("Remeshing moved " + show_percent(std::abs(state_.restored_area) / cut_volume) +
                 " of the cut metal between the edge and the chip's surface. Lower Mesh/Edge element size.");
  }
  if (drift > 0.005)
    summary.warn("The mass has drifted by " + show_percent(drift) +
                 " of what was cut. Shorten Mesh/Remeshing distance.");
}

void RemeshingWindow::keep(Archive& archive) {
  static_assert(sizeof(State) == 17 * sizeof(double), "A new field needs a line here.");
  archive.keep("tip", state_.tip);
  archive.keep("upstream", state_.upstream);
  archive.keep("downstream", state_.downstream);
  archive.keep("outline_nodes", state_.outline_nodes);
  archive.keep("remeshings", state_.remeshings);
  archive.keep("chip_thickness", state_.chip_thickness);
  archive.keep("chip_variation", state_.chip_variation);
  archive.keep("critical_thickness", state_.critical_thickness);
  archive.keep("expected_volume", state_.expected_volume);
  archive.keep("present_volume", state_.present_volume);
  archive.keep("restored_area", state_.restored_area);
  archive.keep("volume_let_out", state_.volume_let_out);
  archive.keep("heat_let_in", state_.heat_let_in);
  archive.keep("heat_let_out", state_.heat_let_out);
  archive.keep("energy_lost", state_.energy_lost);
  archive.keep("momentum_lost", state_.momentum_lost);
  archive.keep("layers", layers_);
}

}  // namespace swarf
