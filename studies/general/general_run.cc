#include "studies/general/general_run.h"

#include <boost/crc.hpp>
#include <cmath>

#include "base/archive.h"
#include "io/body_fields.h"
#include "io/csv_writer.h"
#include "io/field_series.h"
#include "io/run_loop.h"
#include "solver/stress.h"
#include "studies/general/simulation.h"

namespace swarf {
namespace {

/// The extremes over the elements that exist. Collective.
Readings extremes_of(const LocalMesh& mesh, const Material* material, const Communicator& ranks) {
  std::array<double, 8> largest{};
  largest.fill(-HUGE_VAL);
  for (int element = 0; element < mesh.topology.element_count(); ++element) {
    if (mesh.deleted[element] || !mesh.topology.owns_element(element)) continue;
    const ElementState& state = mesh.elements[element];
    const double stress = material != nullptr ? stress_of(state, *material).von_mises() : 0;
    for (const int corner : mesh.topology.corners[element]) {
      const Node& node = mesh.nodes[corner];
      const auto [x, y] = node.position;
      const std::array values{node.temperature, -node.temperature, state.plastic_strain, stress, -x, x, -y, y};
      std::ranges::transform(largest, values, largest.begin(), [](double a, double b) { return std::max(a, b); });
    }
  }
  ranks.take_largest(largest);
  const auto [hottest, coldest, strain, stress, left, right, bottom, top] = largest;
  Readings readings{{"peak_temperature_degC", to_celsius(hottest)}, {"least_temperature_degC", to_celsius(-coldest)}};
  if (material == nullptr) return readings;
  append(readings, {{"peak_plastic_strain", strain},
                    {"peak_von_mises_stress_Pa", stress},
                    {"least_x_m", -left},
                    {"largest_x_m", right},
                    {"least_y_m", -bottom},
                    {"largest_y_m", top}});
  return readings;
}

long checksum_of(const NamedMesh& mesh) {
  boost::crc_32_type checksum;
  const auto add = [&](const auto& items) { checksum.process_bytes(items.data(), std::span(items).size_bytes()); };
  add(mesh.points);
  add(mesh.elements);
  for (const NamedSet& set : mesh.sets) add(set.points);
  return checksum.checksum();
}

class GeneralRun final : public SteppedRun {
 public:
  GeneralRun(const GeneralSettings& settings, const GeneralPlan& plan, RunContext& context)
      : settings_(settings),
        plan_(plan),
        context_(context),
        simulation_((settings.deforms() ? make_deformation : make_conduction)(settings, plan, context.ranks)),
        fields_(context.outputs) {}

  void begin() override {
    if (cycle_ > 0 || settings_.physics == Physics::steady_conduction) return;
    record();
    if (films()) write_fields();
  }

  bool has_ended() const override { return cycle_ >= plan_.cycles; }
  bool can_be_saved() const override { return simulation_->can_be_saved(); }

  void advance() override {
    simulation_->advance();
    ++cycle_;
    if (cycle_ % plan_.cycles_per_row == 0 || cycle_ == plan_.cycles) {
      record();
      simulation_->check();
    }
    if (films() && cycle_ % plan_.cycles_per_frame == 0 && cycle_ < plan_.cycles) write_fields();
  }

  double share_done() const override { return static_cast<double>(cycle_) / static_cast<double>(plan_.cycles); }

  std::string position_text() const override { return "at " + state_text(); }
  std::string state_text() const override { return "t = " + show(simulation_->time(), "s"); }

  std::string failure_text(const SolverFailure& failure) const override {
    return "The run stopped " + position_text() + ", after step " + std::to_string(simulation_->steps()) + ". At " +
           show_place(failure.place()) + ", " + failure.what() + ".";
  }

  void finish(Ending ending) override {
    if (ending == Ending::failed && (row_.empty() || simulation_->time() != row_.front().second)) record();
    summarise(context_.summary);
    write_fields();
    if (ending == Ending::completed) context_.console.say(results_text());
  }

  void keep(Archive& archive) override {
    long kept_checksum = mesh_checksum_;
    archive.keep("mesh_checksum", kept_checksum);
    if (kept_checksum != mesh_checksum_) {
      throw InputError(
          "The run in " + context_.outputs.folder.value().string() +
          " began on another mesh. Put Mesh/File back, or start a new run in another folder with --output.");
    }
    archive.keep("cycle", cycle_);
    archive.keep("simulation", *simulation_);
    archive.keep("fields", fields_);
    std::size_t length = row_.size();
    archive.keep("last_row_length", length);
    row_.resize(length);
    for (auto& [key, value] : row_) {
      archive.keep("last_row_keys", key);
      archive.keep("last_row_values", value);
    }
    archive.keep("history", history());
  }

 private:
  bool films() const { return settings_.write_fields && fields_.takes_series(); }

  /// Its headings are the keys of the first row.
  CsvWriter& history() {
    if (history_) return *history_;
    std::vector<std::string> headings;
    for (const auto& reading : row_) headings.push_back(reading.first);
    return history_.emplace(context_.outputs, "history.csv", headings);
  }

  void record() {
    const LocalMesh mesh = simulation_->mesh();
    const Material* material = settings_.deforms() ? &plan_.solver.material : nullptr;
    row_ = {{"time_s", simulation_->time()}};
    for (const Probe& probe : plan_.probes) {
      append(row_, read_probe(probe, mesh, material, context_.ranks), "probe_" + probe.name + '_');
    }
    append(row_, simulation_->measure());
    append(row_, extremes_of(mesh, material, context_.ranks));

    std::vector<double> values;
    for (const auto& reading : row_) values.push_back(reading.second);
    history().add_row(values);
    history().flush();
  }

  void write_fields() {
    std::vector<Vec2> first_tips;
    for (const Tool& tool : plan_.tools) first_tips.push_back(tool.position);
    FieldPiece work = work_fields(simulation_->mesh(), plan_.solver.material, {}, plan_.mesh.points);
    if (!settings_.deforms()) {
      std::erase_if(work.point_data, [](const FieldArray& array) { return array.name != "temperature"; });
      work.cell_data.clear();
    }
    fields_.write(simulation_->time(), work, tool_fields(simulation_->tools(), {}, first_tips));
  }

  void summarise(Summary& summary) const {
    summary.set("material", plan_.solver.material.name);
    summary.set("geometry", plan_.solver.geometry == Geometry::axisymmetric ? "axisymmetric" : "plane strain");
    if (plan_.solver.geometry == Geometry::plane_strain) summary.set("thickness_m", settings_.thickness);
    for (const auto& [key, value] : row_) summary.set(key, value);
    simulation_->summarise(summary);
    summary.set("elements", std::ssize(plan_.mesh.elements));
    summary.set("mended_elements", plan_.mesh.mended_elements);
    summary.set("steps", simulation_->steps());
    summary.set("time_step_s", plan_.solver.time_step);
  }

  std::string results_text() const {
    const auto shown = [&](const std::string& key, const char* unit, double offset = 0) {
      const auto value = context_.summary.number(key);
      return value ? show(*value + offset, unit) : "not measured";
    };
    const auto pair = [&](const std::string& stem, const std::string& si, const char* unit) {
      return shown(stem + "_x_" + si, unit) + " along x and " + shown(stem + "_y_" + si, unit) + " along y";
    };
    std::string text;
    for (const ToolChoice& tool : settings_.tools) {
      text += "Tool " + tool.name + ": force " + pair("tool_" + tool.name + "_force", "N", "N") + ".\n";
    }
    for (const Probe& probe : plan_.probes) {
      const std::string stem = "probe_" + probe.name;
      text += "Probe " + probe.name + ": " + shown(stem + "_temperature_degC", "degC", zero_celsius) +
              (settings_.deforms() ? ", moved by " + pair(stem + "_displacement", "m", "mm") : "") + ".\n";
    }
    return text + "Temperature from " + shown("least_temperature_degC", "degC", zero_celsius) + " to " +
           shown("peak_temperature_degC", "degC", zero_celsius) +
           (settings_.deforms() ? ", von Mises stress up to " + shown("peak_von_mises_stress_Pa", "MPa") : "") + ".";
  }

  const GeneralSettings& settings_;
  const GeneralPlan& plan_;
  RunContext& context_;
  std::unique_ptr<Simulation> simulation_;
  FieldSeries fields_;
  std::optional<CsvWriter> history_;
  Readings row_;
  long cycle_ = 0;
  long mesh_checksum_ = checksum_of(plan_.mesh);
};

}  // namespace

void run_general(const GeneralSettings& settings, const GeneralPlan& plan, RunContext& context) {
  GeneralRun run(settings, plan, context);
  run_to_end(run, context, context.checkpoints.load());
}

}  // namespace swarf
