#include "solver/implicit/penalty_contact.h"

#include <algorithm>
#include <cmath>

namespace swarf {
namespace {

/// The normal spring is as compliant as this share of an element, and the one that sticks is softer by the next.
constexpr double compliance = 0.1;
constexpr double sticking_share = 0.1;

// In element sizes, as in the explicit solver.
constexpr double touching_gap = 0.01;
constexpr double deepest_hold = 0.15;

/// An overlap with a tool is undone at this share of the expected move.
constexpr double push_out_share = 0.2;

}  // namespace

PenaltyContact::PenaltyContact(const Start& start, const Communicator& ranks)
    : settings_(start.settings),
      tools_(start.tools),
      ranks_(ranks),
      dt_(start.dt),
      first_spring_row_(start.numbering.total()) {
  add_points(start);
  number_nodes(start);
}

void PenaltyContact::add_points(const Start& start) {
  const double reach = 0.3 * settings_.element_size + 3 * start.expected_move;
  // Any deeper, and the two sides of a thin body would be taken to overlap.
  const double depth =
      std::clamp(1.5 * start.expected_move, deepest_hold * settings_.element_size, 0.4 * settings_.element_size);
  const ContactCandidates found =
      find_candidates(ranks_.gather_all(start.faces), tools_, reach, depth, settings_.geometry);
  penetration_ = found.penetration;
  for (const auto& node : found.nodes) nodes_.push_back({node});
  const auto at = [&](int node) { return found.nodes[node].position; };

  for (const auto& pair : found.nodes_near_faces) {
    if (const auto touch = touch_of(pair, at(pair.node), at(pair.from), at(pair.to), depth))
      add_point(start, *touch, -1, 0);
  }
  for (const auto& pair : found.faces_near_tool) {
    if (!settings_.contact.corners_push_faces) break;
    const Tool& tool = tools_[pair.tool];
    const auto touch = touch_of(pair, tool.shape, at(pair.from) - tool.position, at(pair.to) - tool.position, depth);
    if (touch) add_point(start, *touch, pair.tool, 0);
  }
  for (const auto& [node, side, tool] : found.nodes_near_tool) {
    const ToolPoint nearest = tools_[tool].shape.nearest_from(at(node) - tools_[tool].position, side);
    add_point(start, {1, {node}, {1}, nearest.normal, nearest.gap}, tool, nearest.arc);
  }
}

void PenaltyContact::add_point(const Start& start, const Touch& touch, int tool, double arc) {
  Point point{touch, tool, {tool, -1, -1, -1}};
  for (int i = 0; i < touch.count; ++i) point.key[i + 1] = nodes_[point.nodes[i]].surface.id;
  const auto& surface = nodes_[point.nodes[0]].surface;
  const double size = settings_.element_size;
  const double modulus = settings_.material.elastic_modulus.largest();
  const ContactLaw& law = settings_.contact;
  point.stiffness =
      modulus * std::max(norm(surface.area) / size, 0.5 * depth_at({size, 0}, settings_.geometry)) / compliance;
  point.area = (touch.count == 1 ? 1 : 0.5) * std::abs(dot(surface.area, touch.normal));
  point.largest_friction = point.area * std::min(law.shear_limit_factor * surface.shear_strength, law.shear_limit);
  point.arc = arc;
  point.friction_coefficient = tool < 0 ? law.friction_coefficient
                                        : law.friction_at(tools_[tool], tools_[tool].place_at(arc), surface.velocity,
                                                          touch.normal, surface.temperature);
  point.before = point.now = remembered(point, start.memory);
  penetration_ = std::max(penetration_, -point.gap);
  // The work's overlap with itself may be locked in a fold, and is only kept from growing.
  const double push_out = tool < 0 ? 0 : push_out_share * start.expected_move;
  point.gap = std::max(point.gap, -push_out);
  point.before.creep = std::clamp(point.before.creep, -push_out, push_out);
  points_.push_back(point);
}

// A node that is new on a tool takes the stresses of the nearest that was there.
ContactForce PenaltyContact::remembered(const Point& point, const ContactMemory& memory) const {
  const auto& surface = nodes_[point.nodes[0]].surface;
  const auto distance_to = [&](const ContactForce& force) { return norm(force.place - surface.position); };
  const auto same = memory.find(point.key);
  if (same != memory.end() && !(distance_to(same->second) > 1e-6 * settings_.element_size)) return same->second;
  ContactForce found;
  if (point.count > 1 || point.gap > touching_gap * settings_.element_size) return found;
  double least = 0.75 * norm(surface.area) / depth_at(surface.position, settings_.geometry);
  for (const auto& [key, force] : memory) {
    const bool is_alike = key[0] == point.tool && key[2] < 0 && force.area > 0;
    if (!is_alike || !(distance_to(force) < least)) continue;
    least = distance_to(force);
    const double scale = point.area / force.area;
    found = {scale * force.normal, scale * force.friction, scale * force.friction_power};
  }
  return found;
}

void PenaltyContact::number_nodes(const Start& start) {
  std::vector<double> rows(nodes_.size());
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (nodes_[i].surface.owner != ranks_.rank()) continue;
    nodes_[i].owned = start.topology.find_node(nodes_[i].surface.id);
    rows[i] = static_cast<double>(start.numbering.global(nodes_[i].owned));
  }
  ranks_.take_sum(rows);
  for (std::size_t i = 0; i < nodes_.size(); ++i) nodes_[i].row = std::lround(rows[i]);
}

void PenaltyContact::update(std::span<const Vec2> moves, std::span<const Vec2> spring_moves) {
  std::vector<double> shared(2 * nodes_.size() + tools_.size());
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (nodes_[i].owned < 0) continue;
    shared[2 * i] = moves[nodes_[i].owned].x;
    shared[2 * i + 1] = moves[nodes_[i].owned].y;
  }
  const std::span<double> springs = std::span(shared).last(tools_.size());
  for (std::size_t tool = 0; tool < spring_moves.size(); ++tool) springs[tool] = spring_moves[tool].x;
  ranks_.take_sum(shared);
  for (std::size_t i = 0; i < nodes_.size(); ++i) nodes_[i].move = {shared[2 * i], shared[2 * i + 1]};

  for (Point& point : points_) {
    if (point.tool >= 0) {
      const Tool& tool = tools_[point.tool];
      point.tool_move =
          dt_ * tool.holder_velocity + (tool.oscillator ? springs[point.tool] * tool.oscillator->axis() : Vec2{});
    }
    point.opening = -point.tool_move;
    for (int i = 0; i < point.count; ++i) point.opening += point.weights[i] * nodes_[point.nodes[i]].move;
    // The spring bears only the change of force in this step, so a steady load leaves no overlap (Uzawa's update).
    const double gap = point.gap + dot(point.opening, point.normal) - point.before.normal / point.stiffness;
    // A body that merely rests on a tool must feel it in the first iteration.
    point.is_closed = gap <= 1e-9 * settings_.element_size;
    point.now.normal = std::max(0.0, -point.stiffness * gap);
    const double limit = std::min(point.friction_coefficient * point.now.normal, point.largest_friction);
    const double sticking = sticking_share * point.stiffness;
    const double trial = point.before.friction - sticking * (point.before.creep + dot(point.opening, point.tangent()));
    point.now.friction = std::clamp(trial, -limit, limit);
    point.sticks = point.friction_coefficient > 0 && std::abs(trial) <= limit;
    point.now.creep = point.sticks ? (point.before.friction - trial) / sticking : 0;
    const double slip = (point.now.friction - trial) / sticking;
    point.now.friction_power = std::max(0.0, -0.5 * (point.before.friction + point.now.friction) * slip) / dt_;
  }
}

void PenaltyContact::add_forces(std::span<Vec2> forces) const {
  for (const Point& point : points_) {
    for (int i = 0; i < point.count; ++i) {
      const int node = nodes_[point.nodes[i]].owned;
      if (node >= 0) forces[node] += point.weights[i] * point.vector(point.now);
    }
  }
}

std::vector<Vec2> PenaltyContact::forces_on_tools() const {
  std::vector<Vec2> forces(tools_.size());
  for (const Point& point : points_) {
    if (point.tool >= 0) forces[point.tool] -= point.vector(point.now);
  }
  return forces;
}

void PenaltyContact::add_couplings(std::span<int> by_node) const {
  for (const Point& point : points_) {
    for (int i = 0; i < point.count; ++i) {
      const int node = nodes_[point.nodes[i]].owned;
      if (node >= 0) by_node[node] += point.count;
    }
  }
}

void PenaltyContact::add_tangent(TangentSink& sink) const {
  for (const Point& point : points_) {
    std::array<long, 4> rows{};
    std::array<long, 4> columns{};
    // How the gap and the slip change with each unknown.
    std::array<Vec2, 8> gradient{};
    std::size_t count = 0;
    const auto add_unknown = [&](long row, bool is_owned, Vec2 by_x, Vec2 by_y) {
      rows[count] = is_owned ? row : -1;
      columns[count] = row;
      gradient[2 * count] = {dot(by_x, point.normal), dot(by_x, point.tangent())};
      gradient[2 * count++ + 1] = {dot(by_y, point.normal), dot(by_y, point.tangent())};
    };
    for (int i = 0; i < point.count; ++i) {
      const SharedNode& node = nodes_[point.nodes[i]];
      add_unknown(node.row, node.owned >= 0, {point.weights[i], 0}, {0, point.weights[i]});
    }
    if (point.tool >= 0 && tools_[point.tool].oscillator) {
      add_unknown(first_spring_row_ + point.tool, ranks_.rank() + 1 == ranks_.size(),
                  -tools_[point.tool].oscillator->axis(), {});
    }

    // An open point adds zeros, so that the matrix keeps its pattern through the iterations.
    const double normal = point.is_closed ? point.stiffness : 0;
    const double friction = point.friction_coefficient;
    const bool follows_pressure =
        !point.sticks && point.now.friction != 0 && friction * point.now.normal < point.largest_friction;
    const double sticking = point.sticks ? sticking_share * normal : 0;
    const double dragging = follows_pressure ? std::copysign(friction * normal, point.now.friction) : 0;
    std::array<double, 64> values{};
    for (std::size_t i = 0; i < 2 * count; ++i) {
      for (std::size_t j = 0; j < 2 * count; ++j) {
        values[2 * count * i + j] = normal * gradient[i].x * gradient[j].x +
                                    gradient[i].y * (sticking * gradient[j].y + dragging * gradient[j].x);
      }
    }
    sink.add(std::span(rows).first(count), std::span(columns).first(count), values.data());
  }
}

bool PenaltyContact::is_touching(const Point& point) const {
  return point.count == 1 && point.gap + dot(point.opening, point.normal) < touching_gap * settings_.element_size;
}

double PenaltyContact::tool_temperature(const Point& point) const {
  const Tool& tool = tools_[point.tool];
  return tool.temperature_at(tool.place_at(point.arc));
}

void PenaltyContact::add_heat_loads(HeatLoads& loads, std::vector<bool>& touching) const {
  const ContactLaw& law = settings_.contact;
  for (const Point& point : points_) {
    for (int i = 0; i < point.count; ++i) {
      const int node = nodes_[point.nodes[i]].owned;
      if (node < 0) continue;
      const double share = point.tool >= 0 ? law.friction_heat_into_work : i == 0 ? 0.5 : -0.5;
      loads[node].power += share * point.weights[i] * point.now.friction_power;
      if (!is_touching(point)) continue;
      loads[node].add_convection(law.conductance * point.area, tool_temperature(point));
      touching[node] = true;
    }
  }
}

void PenaltyContact::book_exchange(const Point& point, double work_temperature, ContactTotals& totals) const {
  const ContactLaw& law = settings_.contact;
  const double area = is_touching(point) ? point.area * dt_ : 0;
  const double transfer = law.conductance * area;
  const double friction_heat = (1 - law.friction_heat_into_work) * point.now.friction_power * dt_;
  totals.normal_impulse_times_temperature += dt_ * point.now.normal * work_temperature;
  totals.heat_to_tool += friction_heat + transfer * (work_temperature - tool_temperature(point));
  const Tool& tool = tools_[point.tool];
  if (tool.face.empty()) return;
  const bool sticks = std::abs(point.now.friction) < point.friction_coefficient * point.now.normal;
  FaceLoad load{area,
                sticks ? area : 0,
                dt_ * point.now.normal,
                -dt_ * point.now.friction,
                point.now.normal * std::abs(dot(point.opening, point.tangent())),
                area * work_temperature,
                friction_heat};
  load.set_exchange(transfer, work_temperature, tool_temperature(point));
  tool.face.gather(tool.face.locate(point.arc), load, totals.face);
}

ContactMemory PenaltyContact::finish(std::span<const Node> nodes, ContactTotals& totals) const {
  ContactMemory memory;
  std::vector<double> temperatures;
  for (const SharedNode& node : nodes_) temperatures.push_back(node.owned < 0 ? 0 : nodes[node.owned].temperature);
  ranks_.take_sum(temperatures);
  double contact_length = 0;
  for (const Point& point : points_) {
    if (point.now.normal > 0) {
      ContactForce& kept = memory[point.key] = point.now;
      kept.place = nodes_[point.nodes[0]].surface.position + nodes_[point.nodes[0]].move;
      kept.area = point.area;
    }
    const Vec2 mean_force = 0.5 * (point.vector(point.before) + point.vector(point.now));
    const double friction_work = point.now.friction_power * dt_;
    totals.friction_work += friction_work;
    totals.impact_loss += -dot(mean_force, point.opening) - friction_work;
    if (point.tool < 0) continue;
    totals.tool_work += dot(mean_force, point.tool_move);
    totals.impulse_on_tool -= dt_ * point.vector(point.now);
    totals.normal_impulse += dt_ * point.now.normal;
    if (is_touching(point)) contact_length = std::max(contact_length, point.arc);
    double temperature = 0;
    for (int i = 0; i < point.count; ++i) temperature += point.weights[i] * temperatures[point.nodes[i]];
    book_exchange(point, temperature, totals);
  }
  totals.length_times_time += dt_ * contact_length;
  totals.largest_penetration = std::max(totals.largest_penetration, penetration_);
  return memory;
}

}  // namespace swarf
