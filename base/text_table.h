#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace swarf {

/// Rows of cells; the first has the headings.
using TextTable = std::vector<std::vector<std::string>>;

/// For a terminal: the first column to the left, the others to the right.
std::string aligned_text(const TextTable& table);

/// Cells that hold a user's text must have been through text_cell().
std::string csv_text(const TextTable& table);

/// Empty if the value is not finite.
std::string significant(double value, int digits = 10);

/// "1 row", "2 rows".
std::string count_of(std::size_t count, const std::string& noun);

/// "a, b and c".
std::string listed(std::vector<std::string> items);

}  // namespace swarf
