#include "cutting/cut_summary.h"

#include <cmath>

#include "cutting/vibration_summary.h"

namespace swarf {
namespace {

void add_case(const CutSettings& cut, const CutResult& result, Summary& summary) {
  summary.set("material", cut.material.name);
  summary.set("cutting_speed_m_per_s", cut.cutting_speed);
  summary.set("uncut_chip_thickness_m", cut.uncut_chip_thickness);
  summary.set("width_of_cut_m", cut.width_of_cut);
  summary.set("chip_separation", cut.separation->name());
  summary.set("rake_angle_deg", to_degrees(result.rake_angle));
}

void add_means(const SteadyMeans& steady, Summary& summary) {
  summary.set("steady", steady.is_steady);
  summary.set("steady_from_m", steady.from);
  summary.set("cut_length_m", steady.to);
  summary.set("cutting_force_N", steady.cutting_force);
  summary.set("thrust_force_N", steady.thrust_force);
  summary.set("cutting_force_ripple", steady.force_ripple);
  summary.set("specific_cutting_energy_J_per_m3", steady.specific_energy);
  summary.set("chip_thickness_m", steady.chip_thickness);
  summary.set("chip_thickness_variation", steady.chip_variation);
  summary.set("shear_angle_deg", to_degrees(steady.shear_angle));
  summary.set("contact_length_m", steady.contact_length);
  summary.set("contact_temperature_degC", to_celsius(steady.contact_temperature));
  summary.set("peak_temperature_degC", to_celsius(steady.peak_temperature));
}

void add_quality(const CutQuality& quality, Summary& summary) {
  summary.set("energy_error", quality.energy_error);
  summary.set("heat_error", quality.heat_error);
  summary.set("hourglass_energy", quality.hourglass_energy);
  summary.set("deleted_mass", quality.deleted_mass);
  summary.set("inertia_force", quality.inertia_force);
  summary.set("largest_penetration_m", quality.largest_penetration);
  summary.set("deleted_elements", quality.deleted_elements);
  summary.set("distorted_elements", quality.distorted_elements);
}

void add_cost(const CutSettings& cut, const CutCost& cost, Summary& summary) {
  summary.set("time_step_s", cost.time_step);
  summary.set("mass_scaling", cost.mass_scaling);
  if (cut.is_implicit()) {
    summary.set("newton_iterations", cost.newton_iterations);
    summary.set("cutbacks", cost.cutbacks);
  }
  summary.set("elements", cost.elements);
  summary.set("element_steps", cost.element_steps);
}

void add_face(const FaceFigures& face, Summary& summary) {
  summary.set("sticking_length_m", face.sticking_length);
  summary.set("sliding_length_m", face.sliding_length);
  summary.set("peak_pressure_Pa", face.peak_pressure);
  summary.set("peak_tool_temperature_degC", to_celsius(face.peak_temperature));
  summary.set("peak_tool_temperature_distance_m", face.peak_temperature_arc);
}

void add_heat(const HeatSplit& heat, Summary& summary) {
  summary.set("heat_generated_W", heat.generated);
  summary.set("heat_into_work_J_per_m2", heat.left_in_work);
  summary.set("heat_share_chip", heat.chip_share());
  summary.set("heat_share_work", heat.work_share);
  summary.set("heat_share_tool", heat.tool_share);
}

void add_motion(const OscillatorSettings& spring, const ToolMotion& motion, Summary& summary) {
  summarise_vibration(motion.verdict, motion.scales, summary);
  summary.set("contact_temperature_amplitude_K", motion.temperature_amplitude);
  summary.set("deletion_frequency_Hz", motion.scales.forcing_frequency.value_or(NAN));
  summary.set("release_time_s", spring.release_time);
  summary.set("oscillator_direction_deg", to_degrees(spring.direction));
}

void add_residual_stress(const ResidualStress& stress, Summary& summary) {
  summary.set("surface_residual_stress_Pa", stress.at_surface);
  summary.set("lowest_residual_stress_Pa", stress.lowest);
  summary.set("lowest_residual_stress_depth_m", stress.depth_of_lowest);
  summary.set("surface_plastic_strain", stress.rows.front().state.plastic_strain);
  summary.set("cold_worked_depth_m", stress.cold_worked_depth);
  summary.set("residual_force_imbalance", stress.force_imbalance);
}

}  // namespace

void summarise_cut(const CutSettings& cut, const CutResult& result, Summary& summary) {
  add_case(cut, result, summary);
  add_means(result.steady, summary);
  add_quality(result.quality, summary);
  add_cost(cut, result.cost, summary);
  if (!result.face.empty()) add_face(result.face_figures, summary);
  add_heat(result.heat, summary);
  if (result.motion) add_motion(cut.oscillator.value(), *result.motion, summary);
  summary.set("steps", result.cost.steps);
  summary.set("load_imbalance", result.cost.load_imbalance);
  for (const auto& [key, value] : result.separation.entries()) summary.set(key, value);
  if (result.residual_stress) add_residual_stress(*result.residual_stress, summary);
  for (const std::string& warning : result.warnings) summary.warn(warning);
}

std::string cut_results_text(const CutResult& result) {
  const auto shown = [](double value, const char* unit) {
    return std::isfinite(value) ? show(value, unit) : "not measured";
  };
  const auto percent = [](double share) { return std::isfinite(share) ? show_percent(share) : "not measured"; };
  const SteadyMeans& steady = result.steady;
  const CutQuality& quality = result.quality;
  return "Cutting force " + shown(steady.cutting_force, "N") + ", thrust " + shown(steady.thrust_force, "N") +
         ", chip thickness " + shown(steady.chip_thickness, "mm") + ", contact temperature " +
         shown(steady.contact_temperature, "degC") + ".\nEnergy error " + percent(quality.energy_error) +
         ", heat error " + percent(quality.heat_error) + ", hourglass energy " + percent(quality.hourglass_energy) +
         ", inertia " + percent(quality.inertia_force) + " of the force." +
         (result.motion ? "\n" + vibration_text(result.motion->verdict) : "");
}

}  // namespace swarf
