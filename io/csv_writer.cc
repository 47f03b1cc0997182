#include "io/csv_writer.h"

#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "base/errors.h"
#include "base/numbers.h"
#include "io/collective.h"

namespace swarf {
namespace {

constexpr int significant_digits = 10;

std::string heading_text(const std::string& heading) {
  if (heading.find_first_of(",\"\n") == std::string::npos) return heading;
  std::string quoted = "\"";
  for (const char letter : heading) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string number_text(double value) {
  // The sign of a zero or a NaN means nothing, but would show when two runs are compared.
  if (value == 0) return "0";
  if (std::isnan(value)) return "nan";
  std::array<char, 32> text{};
  const auto written =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, significant_digits);
  return {text.data(), written.ptr};
}

template <typename Cells, typename Format>
void append_line(std::string& text, const Cells& cells, Format format) {
  const char* separator = "";
  for (const auto& cell : cells) {
    text += std::exchange(separator, ",");
    text += format(cell);
  }
  text += '\n';
}

}  // namespace

double as_tabulated(double value) {
  return std::isfinite(value) ? static_cast<double>(parse_leading_number(number_text(value)).number) : value;
}

CsvWriter::CsvWriter(const Outputs& outputs, const std::string& name, const std::vector<std::string>& headings)
    : comm_(outputs.comm), headings_(headings) {
  std::string line;
  append_line(line, headings, heading_text);
  if (outputs.kept != nullptr) kept_ = &(outputs.kept->texts[name] = line);
  if (!outputs.folder) return;
  on_first_rank(comm_, [&] {
    file_.emplace(*outputs.folder / name);
    file_->append(line);
  });
}

CsvWriter::~CsvWriter() {
  try {
    write_pending();
  } catch (const RunError&) {
    // The other ranks cannot be told from here; whoever needs to know calls flush().
  }
}

void CsvWriter::add_row(std::span<const double> values) {
  if (values.size() != headings_.size()) {
    throw std::invalid_argument("A row has " + std::to_string(values.size()) + " values for " +
                                std::to_string(headings_.size()) + " headings.");
  }
  if (file_ || kept_ != nullptr) append_line(rows_, values, number_text);
}

void CsvWriter::flush() {
  fail_together(comm_, [this] { write_pending(); });
}

void CsvWriter::write_pending() {
  if (file_) file_->append(std::string_view(rows_).substr(written_));
  if (kept_ != nullptr) kept_->append(rows_, written_);
  written_ = rows_.size();
}

}  // namespace swarf
