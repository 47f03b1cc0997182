#include "base/text_table.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/string_tools.h"

namespace swarf {
namespace {

/// The later bytes of a UTF-8 character take no room.
std::size_t width_on_screen(const std::string& text) {
  return std::ranges::count_if(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; });
}

}  // namespace

std::string aligned_text(const TextTable& table) {
  std::vector<std::size_t> widths;
  for (const auto& row : table) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_on_screen(row[i]));
  }
  std::vector<std::string> lines;
  for (const auto& row : table) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - width_on_screen(row[i]), ' ');
      line += i == 0 ? row[i] + padding : "  " + padding + row[i];
    }
    lines.push_back(line.erase(line.find_last_not_of(' ') + 1));
  }
  return joined(lines, "\n");
}

std::string csv_text(const TextTable& table) {
  std::string text;
  for (const auto& row : table) text.append(joined(row, ",")).append("\n");
  return text;
}

std::string significant(double value, int digits) {
  if (!std::isfinite(value)) return "";
  std::array<char, 32> text{};
  const auto write = [&](int count) {
    return std::to_chars(text.data(), text.data() + text.size(), value + 0.0, std::chars_format::general, count).ptr;
  };
  // Printing the rounded value with more digits gives 25000 rather than 2.5e+04.
  std::from_chars(text.data(), write(digits), value);
  return {text.data(), write(std::max(digits, 7))};
}

std::string count_of(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string listed(std::vector<std::string> items) {
  if (items.size() < 2) return joined(items, "");
  const std::string last = items.back();
  items.pop_back();
  return joined(items, ", ") + " and " + last;
}

}  // namespace swarf
