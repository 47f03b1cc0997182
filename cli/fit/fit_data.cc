#include "cli/fit/fit_data.h"

#include <cmath>
#include <set>

#include "base/string_tools.h"
#include "base/text_table.h"
#include "studies/measured/choices.h"

namespace swarf {

FitData::FitData(const std::filesystem::path& file, const std::vector<MeasuredColumn>& columns, const Invocation& call)
    : table_(read_measured_table(file, columns)) {
  const std::size_t count = table_.data.size();
  for (const std::size_t row : chosen_rows(call.value("rows", "1-" + std::to_string(count)), count))
    rows_.push_back(row - 1);
}

std::vector<double> FitData::values(const std::string& column, const std::string& unit) const {
  const std::vector<double> all = table_.data.column(column);
  const Unit measure = parse_unit(unit);
  std::vector<double> chosen;
  for (const std::size_t row : rows_) chosen.push_back(measure.from_si(all[row]));
  return chosen;
}

std::size_t FitData::distinct_values(const std::string& column) const {
  if (!has(column)) return 0;
  const std::vector<double> filled = where_filled(column).values(column);
  return std::set(filled.begin(), filled.end()).size();
}

FitData FitData::where(const std::string& column, const std::function<bool(double)>& test,
                       const std::string& unit) const {
  const std::vector<double> cells = values(column, unit);
  FitData part = *this;
  part.rows_.clear();
  for (std::size_t i = 0; i < size(); ++i) {
    if (!std::isnan(cells[i]) && test(cells[i])) part.rows_.push_back(rows_[i]);
  }
  return part;
}

FitData FitData::where_filled(const std::string& column) const {
  return where(column, [](double) { return true; });
}

void FitData::require_positive(const std::string& column) const {
  const std::vector<double> cells = values(column);
  for (std::size_t i = 0; i < size(); ++i) {
    if (cells[i] > 0) continue;
    throw InputError(
        origin(i) + ": column " + in_quotes(column) + ": " +
        (std::isnan(cells[i]) ? "the cell is empty; fill it in" : "this law needs a value above 0; correct it") +
        " or remove the row");
  }
}

void FitData::require_distinct(const std::string& column, std::size_t count) const {
  if (distinct_values(column) >= count) return;
  refuse("column " + in_quotes(column) + " needs at least " + std::to_string(count) + " different values, but has " +
         std::to_string(distinct_values(column)) + "; add rows that differ in it");
}

void FitData::require_points_for(std::size_t constants, const std::string& column) const {
  if (size() > constants) return;
  throw InputError((rows_.empty() ? table_.origin : origin(size() - 1)) + ": too few points: the " + column +
                   " ends after " + count_of(size(), "usable row") + ", but " + count_of(constants, "constant") +
                   " and their uncertainty need " + std::to_string(constants + 1) + "; add rows");
}

void FitData::note_other_columns(FitResult& result) const {
  constexpr std::size_t most_named = 8;
  const std::vector<std::string>& others = table_.passed_over;
  if (!others.empty() && others.size() <= most_named)
    result.notes.push_back("Columns passed over: " + listed(others) + ".");
}

void FitData::refuse(const std::string& message) const { throw InputError(table_.origin + ": " + message); }

}  // namespace swarf
