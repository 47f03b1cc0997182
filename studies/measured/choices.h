#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "base/allowed_range.h"

// What users write after the options of the commands on measurements. Each function throws InputError.
namespace swarf {

/// "1,3" or "2-5", counted from 1.
std::set<std::size_t> chosen_rows(const std::string& choice, std::size_t rows_in_table);

struct Bounds {
  double low = 0;
  double high = 0;
  std::string unit;
};

/// "400..700 MPa" or "0.4 GPa to 700 MPa", in the unit of the upper end.
Bounds read_bounds(const std::string& text);

/// Empty unless the text is one number. Without a unit of its own it is taken to have this one.
std::optional<double> number_in_unit(std::string_view text, const std::string& unit);

}  // namespace swarf
