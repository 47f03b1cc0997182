#include "base/data_table.h"

#include <algorithm>
#include <stdexcept>

#include "base/csv_reader.h"
#include "base/string_tools.h"
#include "base/text_file.h"

namespace swarf {

DataTable DataTable::from_csv_file(const std::filesystem::path& file, const Columns& columns) {
  return from_csv_text(read_text_file(file), file.string(), columns);
}

DataTable DataTable::from_csv_text(std::string_view text, const std::string& name, const Columns& columns) {
  return CsvReader(normalize_text(text), name, columns).read();
}

DataTable DataTable::from_inline_text(std::string_view text, const Columns& columns) {
  return CsvReader(replaced(normalize_text(text), ";", "\n"), "", columns).read();
}

bool DataTable::has_column(std::string_view name) const { return std::ranges::count(names_, folded(name)) > 0; }

double DataTable::at(std::size_t row, std::string_view column_name) const {
  return rows_.at(row)[index_of(column_name)];
}

std::vector<double> DataTable::column(std::string_view name) const {
  const std::size_t index = index_of(name);
  std::vector<double> values;
  values.reserve(rows_.size());
  for (const Row& row : rows_) values.push_back(row[index]);
  return values;
}

std::size_t DataTable::index_of(std::string_view name) const {
  const auto found = std::ranges::find(names_, folded(name));
  if (found == names_.end()) throw std::out_of_range("the table has no column " + in_quotes(name));
  return static_cast<std::size_t>(found - names_.begin());
}

}  // namespace swarf
