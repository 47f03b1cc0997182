#include "cutting/cut_tables.h"

#include <array>

#include "base/units.h"
#include "io/csv_writer.h"
#include "solver/stress.h"

namespace swarf {
namespace {

void write_face(const std::vector<FaceStation>& stations, const Outputs& outputs) {
  CsvWriter table(outputs, face_table,
                  {"distance_m", "x_m", "y_m", "contact_share", "pressure_Pa", "shear_stress_Pa",
                   "sliding_speed_m_per_s", "work_temperature_degC", "tool_temperature_degC", "heat_flux_W_per_m2"});
  for (const FaceStation& s : stations) {
    table.add_row(std::array{s.arc, s.point.x, s.point.y, s.contact_share, s.pressure, s.shear_stress, s.sliding_speed,
                             to_celsius(s.work_temperature), to_celsius(s.tool_temperature), s.heat_flux});
  }
  table.flush();
}

void write_layer(const CutResult& result, const Material& material, const Outputs& outputs) {
  CsvWriter table(outputs, layer_table,
                  {"depth_m", "plastic_strain", "temperature_degC", "stress_xx_Pa", "stress_yy_Pa", "stress_zz_Pa",
                   "thickness_m", "heat_J_per_m2"});
  for (std::size_t row = 0; row < result.layer.size(); ++row) {
    const auto& [depth, thickness, state] = result.layer[row];
    const StressTensor stress = stress_of(state, material);
    table.add_row(std::array{depth, state.plastic_strain, to_celsius(state.temperature), stress.xx, stress.yy,
                             stress.zz, thickness, result.heat.left_in_rows[row]});
  }
  table.flush();
}

void write_residual_stress(const ResidualStress& residual, const Material& material, const Outputs& outputs) {
  CsvWriter table(outputs, "residual_stress.csv",
                  {"depth_m", "thickness_m", "plastic_strain", "stress_xx_Pa", "stress_yy_Pa", "stress_zz_Pa"});
  for (const auto& [depth, thickness, state] : residual.rows) {
    const StressTensor stress = stress_of(state, material);
    table.add_row(std::array{depth, thickness, state.plastic_strain, stress.xx, stress.yy, stress.zz});
  }
  table.flush();
}

}  // namespace

void write_cut_tables(const CutResult& result, const Material& material, const Outputs& outputs) {
  write_face(result.face, outputs);
  if (!result.layer.empty()) write_layer(result, material, outputs);
  if (result.residual_stress) write_residual_stress(*result.residual_stress, material, outputs);
}

}  // namespace swarf
