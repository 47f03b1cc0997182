#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace swarf {

/// Moves the line ends inside a quoted cell, such as a wrapped heading, behind its row. Later lines keep their numbers.
std::string with_cells_on_one_line(std::string text);

/// Unlike split_at(), this keeps the tabs that stand for empty cells at the start of a line.
std::vector<std::string_view> lines_of(std::string_view text);

/// Trimmed and without their quotes. Empty cells at the end are dropped, so an empty row or a comment has none.
std::vector<std::string> cells_of(std::string_view line, char separator);

}  // namespace swarf
