#include "base/csv_cells.h"

#include <algorithm>

#include "base/string_tools.h"

namespace swarf {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// A spreadsheet's errors, such as #DIV/0! and #N/A, start like a comment, but their rows must not vanish. Nor must
/// the ##### of a column that was too narrow, or the heading # of a column that numbers the rows.
bool is_comment(std::string_view line, char separator) {
  line = trimmed(line);
  if (!line.starts_with('#')) return false;
  const std::string_view cell = trimmed(line.substr(0, line.find(separator)));
  if (cell.find_first_not_of('#') == nowhere) return line.find_first_not_of(std::string("# ") + separator) == nowhere;
  const bool is_error = cell.ends_with('!') || cell.ends_with('?') || cell.starts_with("#N/") || cell == "#NV";
  return !is_error || cell.find(' ') != nowhere;
}

/// The quote that closes the one at `open`; a doubled quote is part of the text.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t close = text.find('"', open + 1);
  while (close != nowhere && text.substr(close + 1).starts_with('"')) close = text.find('"', close + 2);
  return close;
}

bool is_between_cells(std::string_view text, std::size_t position) {
  return position >= text.size() || std::string_view(",;\t\n").find(text[position]) != nowhere;
}

}  // namespace

std::string with_cells_on_one_line(std::string text) {
  if (text.find('"') == nowhere) return text;
  std::string result;
  std::size_t owed_line_ends = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // A quote that ends its line is a ditto mark, and one within a cell stands for inches.
    const bool opens = text[i] == '"' && (i == 0 || is_between_cells(text, i - 1)) && text[i + 1] != '\n';
    const std::size_t close = opens ? closing_quote(text, i) : nowhere;
    if (close != nowhere && is_between_cells(text, close + 1)) {
      const std::string_view cell = std::string_view(text).substr(i, close + 1 - i);
      owed_line_ends += static_cast<std::size_t>(std::ranges::count(cell, '\n'));
      result += replaced(cell, "\n", " ");
      i = close;
    } else if (text[i] == '\n') {
      result.append(1 + owed_line_ends, '\n');
      owed_line_ends = 0;
    } else {
      result += text[i];
    }
  }
  return result;
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t start = 0; start <= text.size(); start += lines.back().size() + 1) {
    lines.push_back(text.substr(start, text.find('\n', start) - start));
  }
  return lines;
}

std::vector<std::string> cells_of(std::string_view line, char separator) {
  if (is_comment(line, separator)) return {};
  std::vector<std::string> cells;
  for (std::size_t start = 0; start < line.size();) {
    const std::size_t first = std::min(line.find_first_not_of(' ', start), line.size());
    const std::size_t close = line.substr(first).starts_with('"') ? closing_quote(line, first) : nowhere;
    const std::size_t end = std::min(line.find(separator, close == nowhere ? first : close), line.size());
    const std::string_view cell = trimmed(line.substr(first, end - first));
    cells.push_back(close == nowhere ? std::string(cell) : replaced(unquoted(cell), "\"\"", "\""));
    start = end + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

}  // namespace swarf
