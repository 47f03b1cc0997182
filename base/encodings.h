#pragma once

#include <string>
#include <string_view>

namespace swarf {

/// The units in which text is stored. Single bytes are UTF-8, or a code page.
struct Encoding {
  int unit_size = 1;
  bool is_big_endian = false;
};

/// U+FFFD, which stands where the bytes are in a code page that cannot be told.
inline constexpr std::string_view unreadable_text = "\uFFFD";

bool is_ascii(std::string_view text);

/// From the first four bytes of a file.
Encoding encoding_of(std::string_view start);

/// In UTF-8. Single bytes that are not UTF-8 are Windows-1252, whose ° and µ the other European pages share.
/// Throws InputError for broken UTF-16 or UTF-32.
std::string decoded(std::string_view bytes, Encoding encoding);
inline std::string decoded(std::string_view bytes) { return decoded(bytes, encoding_of(bytes)); }

}  // namespace swarf
