#include "studies/measured/measured_table.h"

#include <algorithm>
#include <cmath>

#include "base/csv_reader.h"
#include "base/errors.h"
#include "base/nearest_name.h"
#include "base/string_tools.h"
#include "base/text_file.h"

namespace swarf {
namespace {

using MeasuredForce = QuantityOf<"force", "N, kN, lbf, N/mm">;

struct NameAndUnit {
  std::string name;
  std::string unit;
};

std::string plain_name(std::string_view name) { return folded(replaced(replaced(name, "_", ""), "-", "")); }

std::vector<std::string> all_names_of(const MeasuredColumn& one) {
  std::vector<std::string> names{one.column.name};
  for (const std::string_view name : split_at(one.other_names, ',')) {
    if (!name.empty()) names.emplace_back(name);
  }
  return names;
}

std::optional<Dimension> dimension_of(std::string_view unit) {
  try {
    return parse_unit(unit).dimension;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool takes_unit(const MeasuredColumn& one, const std::string& unit) {
  return dimension_of(unit) == dimension_of(one.column.quantity.first_unit());
}

/// Surface wear is given in um per 1000 cm², but a unit cannot hold a number.
std::string without_thousand(const std::string& unit) {
  std::string plain = folded(unit);
  for (const char* mark : {"(", ")", "^"}) plain = replaced(plain, mark, "");
  for (const auto& [from, to] :
       {std::pair<const char*, const char*>{"\u00B5", "u"}, {"\u03BC", "u"}, {"²", "2"}, {"³", "3"}, {"per", "/"}}) {
    plain = replaced(plain, from, to);
  }
  return plain == "um/1000cm2" || plain == "um/103cm2" ? "nm/cm^2" : unit;
}

/// The ways to split a heading into a name and a unit, the longest name first.
std::vector<NameAndUnit> readings_of(const std::string& heading) {
  constexpr std::size_t longest_heading = 200;
  if (heading.empty() || heading.size() > longest_heading || starts_with_number(heading)) return {};
  for (const char* brackets : {"[]", "()"}) {
    const std::size_t open = heading.find(brackets[0]);
    if (open == std::string::npos) continue;
    return {
        {heading.substr(0, open), without_thousand(heading.substr(open + 1, heading.rfind(brackets[1]) - open - 1))}};
  }
  std::vector<NameAndUnit> readings{{heading, ""}};
  for (std::size_t end = heading.size() - 1; end > 0; --end) {
    if (heading[end] != '_' && heading[end] != ' ') continue;
    const std::string unit = without_thousand(replaced(heading.substr(end + 1), "_", " "));
    if (dimension_of(unit)) readings.push_back({heading.substr(0, end), unit});
  }
  return readings;
}

std::string respelt(const std::string& heading, const std::vector<MeasuredColumn>& columns) {
  for (const auto& [name, unit] : readings_of(heading)) {
    const MeasuredColumn* match = nullptr;
    for (const MeasuredColumn& one : columns) {
      if (one.is_called(name) && (match == nullptr || takes_unit(one, unit))) match = &one;
    }
    if (match != nullptr) return match->column.name + (unit.empty() ? "" : " [" + unit + "]");
  }
  return "";
}

/// Passing over a misspelt column would give a result that looks right.
void refuse_misspelling(const std::string& heading, const MeasuredColumn& absent, const std::string& origin) {
  for (const auto& [name, unit] : readings_of(heading)) {
    const auto nearest = nearest_name(plain_name(name), all_names_of(absent));
    if (!nearest || nearest->size() < 4 || !takes_unit(absent, unit)) continue;
    if (std::abs(std::ssize(plain_name(*nearest)) - std::ssize(plain_name(name))) > 1) continue;
    throw InputError(origin + ": column " + in_quotes(heading) + " is unknown; did you mean " +
                     in_quotes(*nearest + " [" + unit + "]") + "? If not, rename it");
  }
}

}  // namespace

bool MeasuredColumn::is_called(std::string_view name) const {
  return std::ranges::count(all_names_of(*this), plain_name(name), plain_name) > 0;
}

void MeasuredTable::require_filled(const std::string& name) const {
  for (std::size_t row = 0; data.has_column(name) && row < data.size(); ++row) {
    if (!std::isnan(data.at(row, name))) continue;
    throw InputError(data.origin(row) + ": column " + in_quotes(name) +
                     ": the cell is empty; fill it in or remove the row");
  }
}

MeasuredTable read_measured_table(const std::filesystem::path& file, const std::vector<MeasuredColumn>& columns) {
  Columns declared;
  for (const MeasuredColumn& one : columns) declared.list.push_back(one.column);
  CsvReader reader(read_text_file(file), file.string(), declared,
                   [&](const std::string& heading) { return respelt(heading, columns); });
  MeasuredTable table{reader.read(), reader.origin_of_headings(), {}};
  for (const std::string& heading : reader.spelt_headings()) {
    if (heading.empty() || !respelt(heading, columns).empty()) continue;
    for (const MeasuredColumn& one : columns) {
      if (!table.data.has_column(one.column.name)) refuse_misspelling(heading, one, table.origin);
    }
    table.passed_over.push_back(heading);
  }
  return table;
}

MeasuredColumn speed_column(bool optional) { return {{"speed", Speed{}, optional, above(0)}, "cutting speed, vc, v"}; }

MeasuredColumn thickness_column(bool optional) {
  return {{"uncut thickness", Length{}, optional, at_least(0)}, "uncut chip thickness, uncut, thickness, feed, h"};
}

MeasuredColumn width_column() { return {{"width", Length{}, true, above(0)}, "width of cut"}; }

MeasuredColumn rake_column() { return {{"rake", Angle{}, true}, "rake angle"}; }

MeasuredColumn cutting_force_column() { return {{"cutting force", MeasuredForce{}, true}, "cutting, force, Fc"}; }

MeasuredColumn thrust_force_column() { return {{"thrust force", MeasuredForce{}, true}, "thrust, feed force, Ff"}; }

MeasuredColumn per_width_column(const MeasuredColumn& force) {
  return {{force.column.name + " per width", QuantityOf<"force per width", "N/mm, lbf/in">{}, true},
          force.column.name + ", " + force.other_names};
}

}  // namespace swarf
