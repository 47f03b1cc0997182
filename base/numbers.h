#pragma once

#include <string>
#include <string_view>

namespace swarf {

/// What the surrounding text tells about a comma inside a number.
enum class DecimalComma {
  possible,  ///< "0,25" is read, but "1,234" could be either of two numbers and is refused
  certain,   ///< "1,234" is read as 1.234
};

struct NumberAndRest {
  long double number = 0;
  std::string_view rest;
};

bool starts_with_number(std::string_view text);

/// Reads the finite number that `text` starts with, in any locale; throws InputError.
NumberAndRest parse_leading_number(std::string_view text, DecimalComma comma = DecimalComma::possible);

/// The shortest text that reads back as `value`.
std::string shortest_text(double value);

}  // namespace swarf
