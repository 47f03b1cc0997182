#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/allowed_range.h"
#include "base/quantities.h"

namespace swarf {

struct Column {
  std::string name;
  Quantity quantity;
  bool optional = false;
  AllowedRange range{};
};

struct Columns {
  std::vector<Column> list;
};

/// A user's rows of numbers, in SI. Values are in the order of the declared columns, whatever the file's order.
class DataTable {
 public:
  struct Row {
    std::vector<double> values;  ///< NaN where an optional column is absent or blank
    std::string origin;          ///< "outline.csv:7" or "row 3", for messages

    double operator[](std::size_t column) const { return values[column]; }
  };

  /// Reads a spreadsheet's export, with a unit in each heading: "x [mm]". Throws InputError.
  static DataTable from_csv_file(const std::filesystem::path& file, const Columns& columns);
  static DataTable from_csv_text(std::string_view text, const std::string& name, const Columns& columns);

  /// Reads "x [mm], y [mm]; 0, 0; 1, 0.5". Throws InputError.
  static DataTable from_inline_text(std::string_view text, const Columns& columns);

  bool empty() const { return rows_.empty(); }
  std::size_t size() const { return rows_.size(); }
  const std::vector<Row>& rows() const { return rows_; }
  bool has_column(std::string_view name) const;

  /// These throw std::out_of_range for a column that the table does not have.
  double at(std::size_t row, std::string_view column_name) const;
  std::vector<double> column(std::string_view name) const;

  const std::string& origin(std::size_t row) const { return rows_.at(row).origin; }

  /// Reads back to the same bits, since it keeps the user's units and digits.
  const std::string& inline_text() const { return inline_text_; }

 private:
  friend class CsvReader;

  std::size_t index_of(std::string_view name) const;

  std::vector<std::string> names_;  ///< empty for an absent column
  std::vector<Row> rows_;
  std::string inline_text_;
};

}  // namespace swarf
