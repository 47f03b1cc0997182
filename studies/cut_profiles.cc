#include "studies/cut_profiles.h"

#include "base/data_table.h"
#include "base/errors.h"
#include "base/string_tools.h"
#include "base/text_file.h"
#include "base/units.h"
#include "cutting/cut_tables.h"
#include "io/csv_writer.h"

namespace swarf {
namespace {

double tabulated_temperature(double kelvin) { return as_tabulated(to_celsius(kelvin)) + zero_celsius; }

std::vector<DataTable::Row> stored_rows(const std::filesystem::path& file, const std::vector<const char*>& headings) {
  if (!exists(file)) return {};
  Columns columns;
  for (const char* heading : headings) columns.list.push_back({heading, Number{}, !columns.list.empty()});
  return DataTable::from_csv_text(replaced(read_text_file(file), "nan", ""), file.string(), columns).rows();
}

}  // namespace

std::vector<HeatedLayer> CutProfiles::heated_layers() const {
  if (layer.empty()) throw RunError("The cut was too short to leave a machined layer. Raise Process/Length of cut.");
  std::vector<HeatedLayer> layers;
  // The rows' depths are from the tool's path, and the new surface lies somewhat below that.
  double top = 0;
  for (const Row& row : layer) {
    layers.push_back({top, top + row.thickness, row.heat_per_area});
    top += row.thickness;
  }
  return layers;
}

CutProfiles profiles_of(const CutResult& result) {
  CutProfiles profiles;
  for (const FaceStation& at : result.face) {
    profiles.face.push_back({as_tabulated(at.arc),
                             {as_tabulated(at.point.x), as_tabulated(at.point.y)},
                             as_tabulated(at.pressure),
                             as_tabulated(at.sliding_speed),
                             tabulated_temperature(at.work_temperature),
                             tabulated_temperature(at.tool_temperature)});
  }
  for (std::size_t i = 0; i < result.layer.size(); ++i) {
    const LayerRow& row = result.layer[i];
    profiles.layer.push_back({as_tabulated(row.depth), as_tabulated(row.thickness),
                              as_tabulated(row.state.plastic_strain), as_tabulated(result.heat.left_in_rows[i])});
  }
  return profiles;
}

CutProfiles stored_profiles(const std::filesystem::path& folder) {
  CutProfiles profiles;
  for (const auto& row :
       stored_rows(folder / face_table, {"distance_m", "x_m", "y_m", "pressure_Pa", "sliding_speed_m_per_s",
                                         "work_temperature_degC", "tool_temperature_degC"})) {
    profiles.face.push_back({row[0], {row[1], row[2]}, row[3], row[4], row[5] + zero_celsius, row[6] + zero_celsius});
  }
  for (const auto& row :
       stored_rows(folder / layer_table, {"depth_m", "thickness_m", "plastic_strain", "heat_J_per_m2"}))
    profiles.layer.push_back({row[0], row[1], row[2], row[3]});
  return profiles;
}

}  // namespace swarf
