#include "base/encodings.h"

#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include "base/errors.h"

namespace swarf {
namespace {

using namespace std::string_view_literals;

class Utf8Converter {
 public:
  explicit Utf8Converter(const std::string& encoding) : handle_(iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(handle_) != -1) return;
    throw InputError("this system cannot convert from " + encoding + "; save the file as UTF-8");
  }
  Utf8Converter(const Utf8Converter&) = delete;
  Utf8Converter& operator=(const Utf8Converter&) = delete;
  ~Utf8Converter() { iconv_close(handle_); }

  std::optional<std::string> operator()(std::string_view bytes) const {
    constexpr std::size_t most_growth = 3;
    std::string text(most_growth * bytes.size(), '\0');
    // iconv does not write to its input, though its signature would let it.
    char* input = const_cast<char*>(bytes.data());
    char* output = text.data();
    std::size_t input_left = bytes.size();
    std::size_t output_left = text.size();
    iconv(handle_, &input, &input_left, &output, &output_left);
    if (input_left != 0) return std::nullopt;
    text.resize(text.size() - output_left);
    return text;
  }

 private:
  iconv_t handle_;
};

bool is_ascii_byte(unsigned char byte) { return byte < 0x80; }

/// Western words have few accents in a row, while Cyrillic, Greek and East Asian ones have nothing else. The signs
/// of a unit such as W/(m² · °C) lie between the two ranges of letters.
bool is_in_another_script(std::string_view run) {
  return run.size() >= 4 && std::ranges::any_of(run, [](unsigned char byte) { return byte < 0x91 || byte >= 0xC0; });
}

/// Each run of bytes beyond ASCII is judged alone, since a file that was edited on two systems has both kinds.
std::string from_single_bytes(std::string_view bytes) {
  if (is_ascii(bytes)) return std::string(bytes);
  const Utf8Converter from_utf8("UTF-8");
  if (auto text = from_utf8(bytes)) return *std::move(text);

  const Utf8Converter from_western("WINDOWS-1252");
  std::string text;
  while (!bytes.empty()) {
    const auto run_end = std::ranges::find(bytes, !is_ascii_byte(bytes.front()), is_ascii_byte);
    const std::string_view run(bytes.begin(), run_end);
    std::optional<std::string> piece = from_utf8(run);
    if (!piece && !is_in_another_script(run)) piece = from_western(run);
    text += piece ? *piece : unreadable_text;
    bytes.remove_prefix(run.size());
  }
  return text;
}

}  // namespace

bool is_ascii(std::string_view text) { return std::ranges::all_of(text, is_ascii_byte); }

Encoding encoding_of(std::string_view start) {
  if (start.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (start.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  // Without a byte order mark, UTF-16 still shows in the zero half of its first character.
  if (start.starts_with("\xFF\xFE") || start.substr(0, 2).find('\0') == 1) return {2, false};
  if (start.starts_with("\xFE\xFF") || start.starts_with('\0')) return {2, true};
  return {};
}

std::string decoded(std::string_view bytes, Encoding encoding) {
  if (encoding.unit_size == 1) return from_single_bytes(bytes);
  const std::string name = "UTF-" + std::to_string(8 * encoding.unit_size) + (encoding.is_big_endian ? "BE" : "LE");
  if (auto text = Utf8Converter(name)(bytes)) return *std::move(text);
  throw InputError("this is not text; save it as plain text or CSV, in UTF-8");
}

}  // namespace swarf
