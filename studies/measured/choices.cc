#include "studies/measured/choices.h"

#include <charconv>
#include <cmath>

#include "base/errors.h"
#include "base/string_tools.h"
#include "base/text_table.h"

namespace swarf {
namespace {

std::size_t row_number(std::string_view text) {
  std::size_t number = 0;
  const char* end = text.data() + text.size();
  return std::from_chars(text.data(), end, number).ptr == end ? number : 0;
}

}  // namespace

std::set<std::size_t> chosen_rows(const std::string& choice, std::size_t rows_in_table) {
  std::set<std::size_t> rows;
  for (const std::string_view item : split_at(choice, ',')) {
    const auto ends = split_at(item, '-');
    const std::size_t first = row_number(ends.front());
    const std::size_t last = row_number(ends.back());
    if (ends.size() > 2 || first < 1 || last < first || last > rows_in_table) {
      throw InputError("--rows " + in_quotes(choice) + ": the table has " + count_of(rows_in_table, "row") +
                       ", counted from 1 below the headings. Name some, as in 1,3 or 2-5.");
    }
    for (std::size_t row = first; row <= last; ++row) rows.insert(row);
  }
  return rows;
}

std::optional<double> number_in_unit(std::string_view text, const std::string& unit) {
  if (!starts_with_number(text) || text.find_first_of(":;") != std::string_view::npos) return std::nullopt;
  const auto [number, own_text] = parse_leading_number(text);
  if (trimmed(own_text) == unit || trimmed(own_text).empty()) return static_cast<double>(number);
  if (parse_unit(own_text).dimension != parse_unit(unit).dimension) {
    throw InputError(in_quotes(text) + " and the upper bound need units of one kind");
  }
  return parse_unit(unit).from_si(parse_unit(own_text).to_si(number));
}

Bounds read_bounds(const std::string& text) {
  const std::string marked = replaced(replaced(replaced(text, "...", "|"), "..", "|"), " to ", "|");
  const auto ends = split_at(marked, '|');
  if (ends.size() != 2 || !starts_with_number(ends[1]))
    throw InputError("give both bounds, as LOW..HIGH with the unit");
  const std::string unit(trimmed(parse_leading_number(ends[1]).rest));
  Bounds bounds{number_in_unit(ends[0], unit).value_or(NAN), number_in_unit(ends[1], unit).value_or(NAN), unit};
  if (!(bounds.low < bounds.high)) throw InputError("the first bound must be a number below the second");
  return bounds;
}

}  // namespace swarf
