#include "studies/sweep/sweep_table.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/numbers.h"
#include "base/string_tools.h"

namespace swarf {
namespace {

struct CellOf {
  std::string operator()(double value) const { return std::isfinite(value) ? shortest_text(value) : ""; }
  std::string operator()(long value) const { return std::to_string(value); }
  std::string operator()(bool value) const { return value ? "true" : "false"; }
  std::string operator()(const std::string& value) const { return text_cell(value); }
};

std::vector<std::string> keys_of(const std::vector<BatchCase>& cases) {
  std::vector<std::string> keys{"status", "error", "folder"};
  for (const BatchCase& one : cases) {
    for (const auto& entry : one.summary.entries()) {
      if (std::ranges::find(keys, entry.first) == keys.end()) keys.push_back(entry.first);
    }
  }
  keys.emplace_back("warnings");
  return keys;
}

std::map<std::string, std::string> cells_by_key(const BatchCase& one) {
  std::map<std::string, std::string> cells{{"folder", one.folder.string()},
                                           {"warnings", text_cell(joined(one.summary.warnings(), " | "))}};
  for (const auto& [key, value] : one.summary.entries()) cells[key] = std::visit(CellOf{}, value);
  return cells;
}

}  // namespace

std::string text_cell(const std::string& text) {
  std::string cell(trimmed(replaced(replaced(text, "\r", " "), "\n", " ")));
  if (cell.find_first_of("=+-@'") == 0) cell.insert(0, 1, '\'');
  // Some spreadsheets split at semicolons or tabs.
  return cell.find_first_of(",;\t\"") == std::string::npos ? cell : '"' + replaced(cell, "\"", "\"\"") + '"';
}

std::string sweep_table(const Grid& grid, const std::vector<BatchCase>& cases) {
  std::vector<std::string> headings;
  std::vector<std::vector<std::string>> axis_cells;
  for (const Axis& axis : grid.axes()) {
    Measures measures = measures_of(axis.values);
    headings.push_back(text_cell(axis.path + (measures.unit.empty() ? "" : " [" + measures.unit + "]")));
    std::vector<std::string>& cells = axis_cells.emplace_back(std::move(measures.numbers));
    if (cells.empty()) std::ranges::transform(axis.values, std::back_inserter(cells), text_cell);
  }
  const std::vector<std::string> keys = keys_of(cases);
  for (const std::string& key : keys) headings.push_back(text_cell(key));

  std::string table = joined(headings, ",") + "\n";
  for (std::size_t index = 0; index < cases.size(); ++index) {
    std::vector<std::string> row;
    for (std::size_t axis = 0; axis < axis_cells.size(); ++axis) {
      row.push_back(axis_cells[axis][grid.position(index, axis)]);
    }
    auto cells = cells_by_key(cases[index]);
    for (const std::string& key : keys) row.push_back(cells[key]);
    table.append(joined(row, ",")).append("\n");
  }
  return table;
}

}  // namespace swarf
