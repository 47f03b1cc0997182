#include "base/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/errors.h"
#include "base/string_tools.h"

namespace swarf {
namespace {

std::string_view leading(std::string_view text, std::string_view characters) {
  return text.substr(0, text.find_first_not_of(characters));
}

std::string_view leading_digits(std::string_view text) { return leading(text, "0123456789"); }

std::size_t sign_length(std::string_view text) { return text.starts_with('+') || text.starts_with('-') ? 1 : 0; }

std::string_view leading_exponent(std::string_view text) {
  if (!text.starts_with('e') && !text.starts_with('E')) return {};
  const std::size_t first_digit = 1 + sign_length(text.substr(1));
  const std::size_t digits = leading_digits(text.substr(first_digit)).size();
  return text.substr(0, digits == 0 ? 0 : first_digit + digits);
}

bool could_group_thousands(std::string_view mantissa) {
  const std::size_t comma = mantissa.find(',');
  return comma >= 1 && comma <= 3 && mantissa.size() - comma == 4 && mantissa[0] != '0';
}

}  // namespace

bool starts_with_number(std::string_view text) {
  text = trimmed(text);
  text.remove_prefix(sign_length(text));
  if (text.starts_with('.')) text.remove_prefix(1);
  return !leading_digits(text).empty();
}

NumberAndRest parse_leading_number(std::string_view text, DecimalComma comma) {
  text = trimmed(text);
  if (!starts_with_number(text)) throw InputError(in_quotes(text) + " does not start with a number");

  const std::string sign = text.starts_with('-') ? "-" : "";
  const std::string_view magnitude = text.substr(sign_length(text));
  const std::string_view mantissa = leading(magnitude, "0123456789.,");
  const std::string_view exponent = leading_exponent(magnitude.substr(mantissa.size()));
  const std::string_view rest = trimmed(magnitude.substr(mantissa.size() + exponent.size()));

  const auto marks = std::ranges::count(mantissa, '.') + std::ranges::count(mantissa, ',');
  if (marks > 1 || leading_digits(rest).size() == 3) {
    throw InputError(in_quotes(text) + " is not one number; use one decimal point and no thousands separators");
  }
  const std::string with_point = sign + replaced(mantissa, ",", ".");
  if (comma == DecimalComma::possible && exponent.empty() && could_group_thousands(mantissa)) {
    throw InputError("the comma in " + in_quotes(text) + " is ambiguous; write " + with_point + " or " + sign +
                     replaced(mantissa, ",", ""));
  }

  const std::string plain = with_point + std::string(exponent);
  long double number = 0;
  const std::errc error = std::from_chars(plain.data(), plain.data() + plain.size(), number).ec;
  if (error != std::errc{} || std::abs(number) > std::numeric_limits<double>::max()) {
    throw InputError(in_quotes(text) + " is beyond the range of numbers; check its exponent");
  }
  return {number, rest};
}

std::string shortest_text(double value) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

}  // namespace swarf
