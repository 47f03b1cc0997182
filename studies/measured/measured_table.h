#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/data_table.h"

namespace swarf {

/// A column that users head in several ways. Of two that share a name, the heading's unit picks one.
struct MeasuredColumn {
  Column column;
  std::string other_names;  ///< comma-separated

  bool is_called(std::string_view name) const;
};

struct MeasuredTable {
  DataTable data;
  std::string origin;                    ///< the file and line of the headings
  std::vector<std::string> passed_over;  ///< the headings of the other columns

  /// Throws InputError for the first row in which an optional column is blank.
  void require_filled(const std::string& name) const;
};

/// Reads headings such as "speed [m/min]" and "speed_m_per_min". Throws InputError.
MeasuredTable read_measured_table(const std::filesystem::path& file, const std::vector<MeasuredColumn>& columns);

// The columns that several commands read.
MeasuredColumn speed_column(bool optional);
MeasuredColumn thickness_column(bool optional);
MeasuredColumn width_column();
MeasuredColumn rake_column();
MeasuredColumn cutting_force_column();
MeasuredColumn thrust_force_column();

/// The twin of a column of forces, under the same names, for a unit such as N/mm.
MeasuredColumn per_width_column(const MeasuredColumn& force);

}  // namespace swarf
