#include <algorithm>
#include <cmath>

#include "cutting/cut_geometry.h"
#include "cutting/remeshing/remeshing_window.h"
#include "cutting/separation.h"

namespace swarf {
namespace {

/// Far from the edge a remeshed window costs little, so it starts this much larger and need not grow.
constexpr double window_room = 1.7;

RemeshingLayout layout_of(const CutSettings& cut, const ToolShape& tool) {
  const bool is_wedge = cut.tool_outline.empty();
  const double zone = std::max(cut.uncut_chip_thickness, is_wedge ? 0.7 * cut.tool.edge_radius : 0);
  const double size = zone / cut.elements_through_chip;
  const double rounding = tool.height_where_rake_passes(-0.25 * std::numbers::pi) / (1 - std::sqrt(0.5));
  const double radius = is_wedge ? std::max(cut.tool.edge_radius, least_resolved_radius(cut))
                                 : std::min(rounding, 2 * cut.uncut_chip_thickness);
  const double at_edge =
      cut.edge_element_size.value_or(std::clamp(8.0 / 3 * radius / cut.elements_through_chip, 0.25 * size, 0.7 * size));
  const double land = is_wedge ? cut.tool.flank_wear : tool.first_touch({{0, 0}, {0, zone}});
  return {.zone_size = zone,
          .element_size = size,
          .edge_element_size = at_edge,
          .edge_radius = radius,
          .edge_lead = tool.first_touch({{0, 0}, {0, 0.3 * radius}}),
          .travel = cut.remeshing_distance.value_or(1.5 * at_edge),
          .window = window_size(cut, tool, zone, window_room, std::max(0.0, land)),
          .has_damage = cut.failure_region == FailureRegion::anywhere && cut.damage.criterion};
}

class RemeshingPlan final : public SeparationPlan {
 public:
  explicit RemeshingPlan(const RemeshingLayout& layout) : layout_(layout) {}

  // Nothing is deleted, and nodes alone follow the edge.
  SeparationNeeds needs(const CutSettings& cut) const override {
    constexpr long elements_per_squared_count = 13;
    return {.edge_radius = layout_.edge_radius,
            .finest_size = layout_.edge_element_size,
            .step_size = 0.7 * layout_.element_size,
            .elements = elements_per_squared_count * cut.elements_through_chip * cut.elements_through_chip,
            // The chip is not sheared into slender elements, which would each gain many times their mass.
            .inertia_number = 0.006,
            .conduction_steps = 1.5,
            .tolerated_overlap = 0.5,
            .travel_per_change = layout_.travel,
            .cost_surcharge = 2.5,
            .damage = cut.failure_region == FailureRegion::anywhere ? cut.damage : Damage{}};
  }

  void check(const CutSettings& cut, const Section& root) const override {
    if (cut.tool_outline.empty() && cut.tool.edge_radius < 0.999 * least_resolved_radius(cut)) {
      root.subsection("Tool").warn(
          "Edge radius", "is taken as " + show(least_resolved_radius(cut), "um") +
                             ", so that metal can flow round it. Raise Mesh/Elements through chip for a sharper edge.");
    }
    const Section mesh = root.subsection("Mesh");
    if (layout_.edge_element_size > layout_.element_size || layout_.edge_element_size < 0.05 * layout_.element_size) {
      mesh.refuse("Edge element size", "must lie between " + show(0.05 * layout_.element_size, "um") + " and " +
                                           show(layout_.element_size, "um") +
                                           ", the size that Mesh/Elements through chip gives.");
    } else if (layout_.travel > 4 * layout_.edge_element_size) {
      mesh.refuse("Remeshing distance", "would let the elements at the edge fold. Give " +
                                            show(4 * layout_.edge_element_size, "um") + " or less.");
    }
  }

  std::unique_ptr<WorkWindow> make_window(const CutSettings& cut, const Tool& tool,
                                          const Communicator& ranks) const override {
    return std::make_unique<RemeshingWindow>(cut, layout_, tool, ranks);
  }

 private:
  RemeshingLayout layout_;
};

class Remeshing final : public Separation {
 public:
  std::string name() const override { return "remeshing"; }
  bool ploughs() const override { return true; }
  double usual_shear_limit_factor() const override { return 1; }

  void declare_failure(const Section& separation, CutSettings& cut) const override {
    double remaining_strength = 0;
    separation.add("Remaining strength", remaining_strength, Number{0.6}, between(0.05, 1),
                   "The share of its flow stress that fully damaged metal keeps, since none is deleted.");
    cut.damage.largest = 1 - remaining_strength;
  }

  void declare_mesh(const Section& mesh, CutSettings& cut) const override {
    mesh.add(
        "Edge element size", cut.edge_element_size, Length{"automatic"}, above(0),
        "Of the elements round the edge. By default it is a third of the edge radius with 8 elements through the chip, "
        "and between a quarter and 0.7 of the others' size.");
    mesh.add("Remeshing distance", cut.remeshing_distance, Length{"automatic"}, above(0),
             "How far the tool goes between two remeshings; by default 1.5 edge element sizes.");
  }

  /// A sharper edge is rounded, since metal must flow round it.
  ToolShape tool_shape(const CutSettings& cut) const override {
    ToolGeometry wedge = cut.tool;
    wedge.wear_keeps_rounding = true;
    wedge.edge_radius = std::max(wedge.edge_radius, least_resolved_radius(cut));
    const ToolShape given(tool_outline_of(cut, wedge));
    return cut.tool_outline.empty() ? given
                                    : ToolShape(with_round_corners(given.corners(), least_resolved_radius(cut)));
  }

  std::shared_ptr<const SeparationPlan> plan(const CutSettings& cut, const ToolShape& tool) const override {
    return std::make_shared<RemeshingPlan>(layout_of(cut, tool));
  }
};

}  // namespace

const Separation& remeshing() {
  static const Remeshing method;
  return method;
}

}  // namespace swarf
