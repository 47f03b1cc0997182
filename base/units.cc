#include "base/units.h"

#include <charconv>
#include <cmath>
#include <cstdio>
#include <utility>

#include "base/errors.h"
#include "base/string_tools.h"
#include "base/unit_symbols.h"

namespace swarf {
namespace {

constexpr std::size_t longest_unit = 64;
constexpr int largest_power = 99;

std::string in_ascii(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> spellings[] = {
      {"\u00B5", "u"},   {"\u03BC", "u"},   {"°", " deg"},     {"º", " deg"},     {"˚", " deg"},  {"℃", " degC"},
      {"℉", " degF"},    {"·", "*"},        {"⋅", "*"},        {"**", "^"},       {"⁻", "-"},     {"¹", "1"},
      {"²", "2"},        {"³", "3"},        {"⁴", "4"},        {"\t", " "},       {"DEG", "deg"}, {"Deg", "deg"},
      {"deg C", "degC"}, {"deg F", "degF"}, {"degK", "K"},     {" per ", "/"},    {"\"", "in"},   {"\u039C", "u"},
      {"\u212A", "K"},   {"\u2219", "*"},   {"deg c", "degC"}, {"deg f", "degF"}, {" PER ", "/"}};
  std::string result(text);
  for (const auto& [from, to] : spellings) result = replaced(result, from, to);
  return result;
}

bool is_digit(char character) { return character >= '0' && character <= '9'; }

bool is_in_symbol(char character) {
  const bool is_beyond_ascii = static_cast<unsigned char>(character) >= 0x80;
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') || character == '%' ||
         is_beyond_ascii;
}

/// quotient = [product | "1"] {"/" product}
/// product  = factor {["*"] factor}
/// factor   = (symbol | "(" quotient ")") [power]
/// A product binds more tightly than "/", since "W/m K" on a data sheet means W/(m K).
class UnitParser {
 public:
  explicit UnitParser(std::string_view text) : original_(text), text_(in_ascii(text.substr(0, longest_unit))) {}

  Unit parse() {
    if (original_.size() > longest_unit) fail();
    Unit result = quotient();
    skip_spaces();
    if (position_ != text_.size()) fail();
    if (symbol_count_ == 1 && result.dimension == last_symbol_.dimension) result.offset = last_symbol_.offset;
    return result;
  }

 private:
  Unit quotient() {
    skip_spaces();
    const bool has_one = take('1');
    skip_spaces();
    if (has_one && peek() != '/') fail();
    Unit result = peek() == '/' ? Unit{} : product();
    while (take('/')) result = times(result, product(), -1);
    return result;
  }

  Unit product() {
    Unit result = factor();
    while (take('*') || take('.') || take('-') || peek() == '(' || is_in_symbol(peek())) {
      result = times(result, factor(), 1);
    }
    return result;
  }

  Unit factor() {
    skip_spaces();
    Unit base;
    if (take('(')) {
      base = quotient();
      if (!take(')')) fail();
    } else {
      base = symbol();
    }
    const Unit result = times({}, base, power());
    skip_spaces();
    return result;
  }

  Unit symbol() {
    const std::size_t start = position_;
    while (is_in_symbol(peek())) ++position_;
    if (position_ == start) fail();
    ++symbol_count_;
    return last_symbol_ = unit_of_symbol(std::string_view(text_).substr(start, position_ - start));
  }

  /// The caret may be left out, as in "mm2" and "s-1".
  int power() {
    const bool has_caret = take('^');
    const bool negative = peek() == '-' && is_digit(peek(1));
    if (negative) ++position_;
    if (!is_digit(peek())) {
      if (has_caret) fail();
      return 1;
    }
    const int magnitude = text_[position_++] - '0';
    return negative ? -magnitude : magnitude;
  }

  /// left * right^exponent, without an offset.
  Unit times(const Unit& left, const Unit& right, int exponent) const {
    Unit result{left.dimension, left.scale};
    for (std::size_t i = 0; i < result.dimension.size(); ++i) {
      result.dimension[i] += exponent * right.dimension[i];
      if (std::abs(result.dimension[i]) > largest_power) fail();
    }
    for (int i = 0; i < exponent; ++i) result.scale *= right.scale;
    for (int i = 0; i > exponent; --i) result.scale /= right.scale;
    if (!std::isnormal(result.scale)) fail();
    return result;
  }

  char peek(std::size_t ahead = 0) const { return position_ + ahead < text_.size() ? text_[position_ + ahead] : '\0'; }

  bool take(char expected) {
    if (peek() != expected) return false;
    ++position_;
    return true;
  }

  void skip_spaces() {
    while (peek() == ' ') ++position_;
  }

  [[noreturn]] void fail() const { throw InputError(in_quotes(original_) + " cannot be read as a unit"); }

  std::string_view original_;
  std::string text_;
  std::size_t position_ = 0;
  int symbol_count_ = 0;
  Unit last_symbol_;
};

template <typename Real>
std::string with_digits(Real value, int significant_digits) {
  std::array<char, 48> buffer{};
  char* const first = buffer.data();
  return {first,
          std::to_chars(first, first + buffer.size(), value, std::chars_format::general, significant_digits).ptr};
}

/// Leaves `too_large_or_small` in place if the digits do not fit a double.
double from_digits(const std::string& digits, double too_large_or_small) {
  std::from_chars(digits.data(), digits.data() + digits.size(), too_large_or_small);
  return too_large_or_small;
}

std::string with_decimals(double value, int decimals) {
  std::array<char, 400> text{};
  std::snprintf(text.data(), text.size(), "%.*f", decimals, value);
  return text.data();
}

}  // namespace

double Unit::to_si(long double value) const {
  // Eighteen digits are more than a double holds, and fewer than the conversion got right: they drop its noise.
  const long double value_in_si = (value + offset) * scale;
  return from_digits(with_digits(value_in_si, 18), static_cast<double>(value_in_si));
}

double Unit::from_si(double value_in_si) const {
  // The offset is rounded as the value was, so that 273.15 K is 0 degC and not 2e-14.
  return static_cast<double>((static_cast<long double>(value_in_si) - to_si(0)) / scale);
}

Unit parse_unit(std::string_view text) {
  text = trimmed(text);
  return text.empty() ? Unit{} : UnitParser(text).parse();
}

std::string show(double value_in_si, std::string_view unit_text) {
  const double value = parse_unit(unit_text).from_si(value_in_si) + 0.0;  // the sum turns -0 into 0
  // Printing the rounded value with more digits gives 25000 rather than 2.5e+04.
  const std::string number = with_digits(from_digits(with_digits(value, 4), value), 7);
  return unit_text.empty() ? number : number + ' ' + std::string(unit_text);
}

std::string show_duration(double seconds) {
  if (seconds < 100) return with_decimals(seconds, seconds < 10 ? 1 : 0) + " s";
  if (seconds < 6000) return with_decimals(seconds / 60, 0) + " min";
  return with_decimals(seconds / 3600, 1) + " h";
}

std::string show_percent(double share) { return with_decimals(100 * share, std::abs(share) < 0.1 ? 2 : 0) + " %"; }

}  // namespace swarf
