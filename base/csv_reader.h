#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/data_table.h"

namespace swarf {

/// "x [mm], y [mm]": headings that would do.
std::string example_headings(const Columns& columns);

/// Finds the heading row and the separator of a spreadsheet's export, and converts the declared columns.
class CsvReader {
 public:
  /// Turns a heading as the user spelt it into "name [unit]", or into nothing for a column to pass over.
  using Respelling = std::function<std::string(const std::string&)>;

  /// `text` is normalized. Without a file name, messages count rows instead of lines.
  CsvReader(std::string text, std::string file_name, Columns columns, Respelling respell = {});

  DataTable read();

  /// After read(): the headings as the user spelt them, and where they stand.
  const std::vector<std::string>& spelt_headings() const { return spelt_headings_; }
  std::string origin_of_headings() const { return origin(heading_line_.index); }

 private:
  using Cells = std::vector<std::string>;

  struct Line {
    Cells cells;
    std::size_t index = 0;
  };
  struct Heading {
    std::size_t position = 0;
    std::string unit_text;
    Unit measure;
  };

  Cells cells_in_line(std::string_view line, std::size_t index, char separator) const;
  void find_heading_line();
  Cells respelt(Cells headings) const;
  void take_row_of_units();
  std::optional<Heading> read_heading(const Column& column) const;
  std::vector<Line> data_lines() const;
  DecimalComma decimal_comma_in(const std::vector<Line>& lines) const;
  DataTable::Row read_row(const Line& line, DecimalComma comma) const;
  std::string inline_text(const std::vector<Line>& lines) const;
  std::string origin(std::size_t line_index) const;
  [[noreturn]] void fail(std::size_t line_index, const std::string& message) const;

  std::string text_;
  std::string file_name_;
  Columns columns_;
  Respelling respell_;
  char separator_ = ',';
  Line heading_line_;
  Cells spelt_headings_;
  std::vector<std::optional<Heading>> headings_;  ///< one for each declared column
};

}  // namespace swarf
