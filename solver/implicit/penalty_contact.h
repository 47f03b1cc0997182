#pragma once

#include <map>
#include <span>
#include <vector>

#include "contact/touch.h"
#include "mesh/node_numbering.h"
#include "solver/heat_loads.h"
#include "solver/implicit/newton.h"
#include "solver/solver_settings.h"

namespace swarf {

/// What a point of contact carries from one step to the next.
struct ContactForce {
  double normal = 0;
  double friction = 0;
  double friction_power = 0;
  double creep = 0;      ///< how far the sticking spring gave, which the next step takes back
  Vec2 place{NAN, NAN};  ///< of its first node, at the end of the step
  double area = 0;
};

/// By tool and node ids, so that it outlives a new distribution of the mesh. A remeshing gives the ids to other nodes.
using ContactMemory = std::map<std::array<Id, 4>, ContactForce>;

/// Contact during one implicit step: stiff springs with Coulomb friction, between planes that are fixed at its start.
/// As in the explicit solver, every rank knows all points. It adds only to the rows of its own nodes.
class PenaltyContact {
 public:
  struct Start {
    const SolverSettings& settings;
    const Topology& topology;
    const NodeNumbering& numbering;
    const std::vector<Tool>& tools;
    const ContactMemory& memory;
    std::vector<Face> faces;  ///< this rank's
    double dt = 0;
    double expected_move = 0;
  };

  /// Collective. The spring of tool i is the x of the extra node `numbering.total() + i`, which the last rank owns.
  PenaltyContact(const Start& start, const Communicator& ranks);

  /// Collective. Takes the moves of local nodes, and of the springs on the rank that owns them.
  void update(std::span<const Vec2> moves, std::span<const Vec2> spring_moves);

  /// Until the first update, these are the forces that the last step left.
  void add_forces(std::span<Vec2> forces) const;
  std::vector<Vec2> forces_on_tools() const;

  void add_couplings(std::span<int> by_node) const;
  int node_count() const { return static_cast<int>(nodes_.size()); }
  void add_tangent(TangentSink& sink) const;

  /// Friction and conduction to the tools. Marks the nodes that touch one.
  void add_heat_loads(HeatLoads& loads, std::vector<bool>& touching) const;

  /// Collective. Books the step, given the temperatures at its end, and returns what the next must know.
  ContactMemory finish(std::span<const Node> nodes, ContactTotals& totals) const;

 private:
  struct SharedNode {
    ContactCandidates::SurfaceNode surface;
    int owned = -1;  ///< the local index, on the rank that owns it
    long row = 0;
    Vec2 move{};
  };

  struct Point : Touch {
    int tool = -1;
    std::array<Id, 4> key{};
    double stiffness = 0;
    double area = 0;
    double largest_friction = 0;
    double friction_coefficient = 0;
    double arc = 0;
    ContactForce before{};
    ContactForce now{};
    Vec2 tool_move{};
    Vec2 opening{};
    bool is_closed = false;
    bool sticks = true;

    Vec2 tangent() const { return right_of(normal); }
    Vec2 vector(const ContactForce& force) const { return force.normal * normal + force.friction * tangent(); }
  };

  void add_points(const Start& start);
  void add_point(const Start& start, const Touch& touch, int tool, double arc);
  ContactForce remembered(const Point& point, const ContactMemory& memory) const;
  void number_nodes(const Start& start);
  bool is_touching(const Point& point) const;
  double tool_temperature(const Point& point) const;
  void book_exchange(const Point& point, double work_temperature, ContactTotals& totals) const;

  const SolverSettings& settings_;
  const std::vector<Tool>& tools_;
  Communicator ranks_;
  double dt_;
  long first_spring_row_;
  double penetration_ = 0;
  std::vector<SharedNode> nodes_;
  std::vector<Point> points_;
};

}  // namespace swarf
