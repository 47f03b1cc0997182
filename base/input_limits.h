#pragma once

#include <cstddef>

// Far beyond any real case, these turn a wrong file into a message instead of a hang.
namespace swarf::input_limits {

constexpr std::size_t file_mebibytes = 16;
constexpr std::size_t file_lines = 2'000'000;
constexpr std::size_t include_depth = 16;
constexpr std::size_t included_files = 256;
constexpr std::size_t subsection_depth = 16;
constexpr std::size_t named_subsections = 200;
constexpr std::size_t name_length = 200;
constexpr std::size_t statements = 100'000;
constexpr std::size_t assignments = 10'000;
constexpr std::size_t table_rows = 100'000;
constexpr std::size_t table_columns = 16'384;
constexpr long history_rows = 10'000'000;
constexpr long frames = 100'000;
constexpr double steps = 1e11;

}  // namespace swarf::input_limits
