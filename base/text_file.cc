#include "base/text_file.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <span>
#include <utility>

#include "base/encodings.h"
#include "base/errors.h"
#include "base/input_limits.h"
#include "base/string_tools.h"

namespace swarf {
namespace {

using PlainForm = std::pair<std::string_view, std::string_view>;

constexpr PlainForm line_ends[] = {{"\r\n", "\n"}, {"\r", "\n"}, {"\f", " "}, {"\v", " "}};

constexpr PlainForm typography[] = {
    {"\u2028", "\n"},     {"\u2029", "\n"},  // line and paragraph ends
    {"\uFEFF", ""},       {"\u200B", ""},       {"\u00AD", ""},
    {"\u2060", ""},                                                    // byte order mark and other invisibles
    {"\xE2\x80\x8E", ""}, {"\xE2\x80\xAA", ""}, {"\xE2\x80\xAC", ""},  // direction marks in copied paths
    {"\u00A0", " "},      {"\u202F", " "},      {"\u2009", " "},
    {"\u2007", " "},  // no-break and thin spaces
    {"\u2002", " "},      {"\u2003", " "},      {"\u200A", " "},
    {"\u3000", " "},  // other spaces
    {"\u2212", "-"},      {"\u2013", "-"},      {"\u2010", "-"},
    {"\u2011", "-"},                                               // minus, en dash and hyphens
    {"\u201C", "\""},     {"\u201D", "\""},     {"\u201E", "\""},  // double quotes
    {"\u2018", "'"},      {"\u2019", "'"},                         // single quotes
};

void make_plain(std::string& text, std::span<const PlainForm> forms) {
  for (const auto& [from, to] : forms) {
    if (text.find(from) != std::string::npos) text = replaced(text, from, to);
  }
}

/// U+FF01 to U+FF5E, which East Asian keyboards type, are the ASCII characters in order.
std::string without_full_width(std::string_view text) {
  std::string narrow;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto low_bits = [&](std::size_t ahead) { return text[i + ahead] & 0x3F; };
    const int code = text[i] == '\xEF' && i + 2 < text.size() ? 0xF000 + (low_bits(1) << 6) + low_bits(2) : 0;
    const bool is_wide = code >= 0xFF01 && code <= 0xFF5E;
    narrow += is_wide ? static_cast<char>(code - 0xFF01 + '!') : text[i];
    if (is_wide) i += 2;
  }
  return narrow;
}

bool is_control_code(unsigned char byte) { return byte < ' ' && byte != '\n' && byte != '\t'; }

void check_is_text(const std::string& text) {
  const auto odd = std::ranges::find_if(text, is_control_code);
  const auto line = static_cast<std::size_t>(std::count(text.begin(), odd, '\n')) + 1;
  if (odd != text.end()) {
    const std::string place = line > 1 ? " in line " + std::to_string(line) : "";
    throw InputError("this is not text: it has the control code " + std::to_string(*odd) + place +
                     "; save it as plain text or CSV, in UTF-8");
  }
  if (line > input_limits::file_lines) {
    throw InputError("an input file may have at most " + std::to_string(input_limits::file_lines) +
                     " lines; is this the right file?");
  }
}

std::string read_bytes(const std::filesystem::path& file) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) throw InputError("this is a folder; name a file in it");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw InputError("cannot open the file: " + std::generic_category().message(errno));

  // Read in blocks, since a pipe has no size to ask for.
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (stream.read(block.data(), block.size()).gcount() > 0) {
    bytes.append(block.data(), static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > input_limits::file_mebibytes << 20) {
      throw InputError("an input file may have at most " + std::to_string(input_limits::file_mebibytes) +
                       " MiB; is this the right file?");
    }
  }
  if (stream.bad()) throw InputError("cannot read the file: " + std::generic_category().message(errno));
  return bytes;
}

}  // namespace

std::string normalize_text(std::string_view bytes) {
  std::string text = decoded(bytes);
  // DOS marked the end of a file, and "copy" still does.
  if (text.ends_with('\x1A')) text.pop_back();
  make_plain(text, line_ends);
  if (!is_ascii(text)) {
    make_plain(text, typography);
    text = without_full_width(text);
  }
  check_is_text(text);
  return text;
}

std::string read_text_file(const std::filesystem::path& file) {
  try {
    return normalize_text(read_bytes(file));
  } catch (const InputError& error) {
    throw InputError(file.string() + ": " + error.what());
  }
}

}  // namespace swarf
